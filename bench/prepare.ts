// The time to prepare each shape of a file, on one thread: npx tsx bench/prepare.ts FILE.glb
import { compileKernels } from '../src/kernels/compile.js';
import { Tasks } from '../src/runtime/tasks.js';
import { EFFORT_LEVELS } from '../src/search/plan.js';
import { distinctShapes, triangleCount } from '../src/shapes/distinct-shapes.js';
import { table } from './markdown.js';
import { readItems } from './read-items.js';
import { median } from './table.js';

/** The first pass runs while the JavaScript is still being compiled. */
const PASSES = 6;

const { sources } = distinctShapes(await readItems(process.argv[2]));
const tasks = new Tasks();
await tasks.boot(await compileKernels());
const [first, ...later] = Array.from({ length: PASSES }, () =>
	sources.map((source) => {
		const start = performance.now();
		tasks.prepare(source, { nodes: EFFORT_LEVELS.normal.fieldNodes, clearance: 0 });
		return performance.now() - start;
	}),
);
const rows = sources.map((source, k) => ({
	Triangles: triangleCount(source),
	'First pass, ms': first[k].toFixed(0),
	'Later passes, ms': median(later.map((pass) => pass[k])).toFixed(0),
}));
console.log(table(rows));
