// Seeded sets of cuboids, against the extreme-point baseline at the same processor time: npx tsx bench/cuboids.ts
import { product } from '../src/math/vector.js';
import { packMeshes } from '../src/pack-meshes.js';
import { dblf } from './baselines/dblf.js';
import { runFor } from './baselines/layout.js';
import { timed } from './cpu-time.js';
import { table } from './markdown.js';
import { drawSample } from './paper/sample.js';

const COUNTS = [10, 20, 50, 100];
const SEEDS = [0, 1, 2];

const rows = [];
for (const count of COUNTS) {
	const ours: number[] = [];
	const baseline: number[] = [];
	for (const seed of SEEDS) {
		const { items, hulls } = drawSample('cuboids', count, seed);
		const [{ metrics }, seconds] = await timed(() => packMeshes(items));
		const points = hulls.map((hull) => hull.points);
		ours.push(metrics.density);
		baseline.push(metrics.solidVolume / product(runFor(dblf, points, seed, seconds).extent));
	}
	const list = (fills: number[]): string => fills.map((fill) => (100 * fill).toFixed(1)).join(', ');
	rows.push({ Cuboids: count, 'Default, % full': list(ours), 'Extreme points, % full': list(baseline) });
}
console.log(table(rows));
