// The paper's three baselines on files: npx tsx bench/baselines/run.ts SECONDS SEED FILE.glb...
import { basename } from 'node:path';
import { convexHull } from '../../src/geometry/convex-hull.js';
import { product } from '../../src/math/vector.js';
import { table } from '../markdown.js';
import { inScene, readItems } from '../read-items.js';
import { blfSa } from './blf-sa.js';
import { dblf } from './dblf.js';
import { type Baseline, runFor } from './layout.js';
import { sa } from './sa.js';

const [seconds, seed] = process.argv.slice(2, 4).map(Number);
const files = process.argv.slice(4);
if (!(seconds > 0 && seed >= 0 && files.length)) {
	console.error('Usage: npx tsx bench/baselines/run.ts SECONDS SEED FILE.glb...');
	process.exit(1);
}

const rows = [];
for (const file of files) {
	const meshes = (await readItems(file)).map(inScene);
	const hulls = meshes.map(({ positions }) => convexHull(Float64Array.from(positions)).points);
	const volumeBy = (baseline: Baseline): string =>
		product(runFor(baseline, hulls, seed, seconds).extent).toPrecision(4);
	rows.push({ Case: basename(file, '.glb'), DBLF: volumeBy(dblf), SA: volumeBy(sa), 'BLF+SA': volumeBy(blfSa) });
}
console.log(table(rows));
