// The time to prepare each shape of a file, on one thread: npx tsx bench/prepare.ts FILE.glb

import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { compileKernels } from '../src/kernels/compile.js';
import { Kernels } from '../src/kernels/kernels.js';
import { SHAPE_CONFIG } from '../src/shapes/config.js';
import { distinctShapes, triangleCount } from '../src/shapes/distinct-shapes.js';
import { exactShape, proxyShape } from '../src/shapes/prepare-shape.js';
import { table } from './markdown.js';
import { readItems } from './read-items.js';
import { median } from './summary.js';

/** The first pass runs while the JavaScript is still being compiled. */
const PASSES = 6;

const { sources } = distinctShapes(await readItems(process.argv[2]));
const kernels = new Kernels(await compileKernels());
await MeshoptSimplifier.ready;
const [first, ...later] = Array.from({ length: PASSES }, () =>
	sources.map((source) => {
		const start = performance.now();
		const shape = exactShape(kernels, source);
		if (shape) proxyShape(kernels, shape, { nodes: SHAPE_CONFIG.field.nodes, clearance: 0 });
		return performance.now() - start;
	}),
);
const rows = sources.map((source, k) => ({
	Triangles: triangleCount(source),
	'First pass, ms': first[k].toFixed(0),
	'Later passes, ms': median(later.map((pass) => pass[k])).toFixed(0),
}));
console.log(table(rows));
