import { add, scale, type Vec3, vec3 } from '../math/vector.js';
import { indicesOf, type Lattice, positionOf } from './grid.js';
import type { Opening } from './types.js';

/** As the lattice numbers them: up, the front, the back, right and left. The first wins a tie. */
const WAYS = [2, 4, 5, 0, 1];
/** A level way must be open to this many times the nodes of one before it. Slats let a good part see out sideways. */
const PREFERENCE = 1.1;

/** The direction along which most of these nodes see out of the vessel. */
export function openingOf(
	{ grid, joins, steps, isBorder, size }: Lattice,
	nodes: Int32Array,
): Omit<Opening, 'spillsFrom'> {
	const isHeld = new Uint8Array(size);
	for (const node of nodes) isHeld[node] = 1;
	const views = WAYS.map((way) => {
		const step = steps[way];
		const seesOut = new Uint8Array(size);
		for (let node = step > 0 ? size - 1 : 0; node >= 0 && node < size; node -= Math.sign(step)) {
			seesOut[node] = isBorder[node] || (joins[node] & (1 << way) && seesOut[node + step]);
		}
		const open = nodes.filter((node) => seesOut[node]);
		return { way, count: open.length, rim: open.filter((node) => !isHeld[node + step]) };
	});
	const { way, rim } = views.reduce((a, b) => (b.count > PREFERENCE * a.count ? b : a));
	const outermost = rim.length ? rim : nodes;
	const sum = outermost.reduce((total: Vec3, node) => add(total, indicesOf(grid, node)), [0, 0, 0]);
	return {
		direction: vec3((axis) => (axis === way >> 1 ? 1 - 2 * (way & 1) : 0)),
		mouth: positionOf(grid, scale(sum, 1 / outermost.length)),
	};
}
