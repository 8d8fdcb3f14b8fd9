import { AXES, vec3 } from '../math/vector.js';
import type { World } from '../problem/world.js';
import { boundsOfAll } from './bounds.js';
import { EXACT_CONFIG } from './config.js';

/** Lays items flat against the end of an auto side, one behind another, and lengthens the side to hold them. */
export function appendOutside(world: World, items: Iterable<number>): void {
	const { container, clearance } = world.problem;
	const extent = world.extent;
	// The longest side has the smallest end, so lengthening it costs the least.
	const [open] = AXES.filter((axis) => container.limits[axis] === Infinity).sort((a, b) => extent[b] - extent[a]);
	for (const item of items) world.remove(item);
	let end = boundsOfAll(world).high[open];
	for (const item of items) {
		const { stances } = world.problem.items[item];
		const { rotation, center, size } = stances.reduce((a, b) => (b.size[open] < a.size[open] ? b : a));
		end += clearance + EXACT_CONFIG.firstGap + size[open];
		world.place(item, [...vec3((axis) => (axis === open ? end - size[open] / 2 : 0) - center[axis]), ...rotation]);
	}
	const before = boundsOfAll(world);
	const middle = vec3((axis) => (axis === open ? -(before.low[axis] + before.high[axis]) / 2 : 0));
	for (const item of world.presentItems) world.shift(item, middle);
	const needed = vec3((axis) => Math.min(before.high[axis] - before.low[axis], container.limits[axis]));
	world.extent = vec3((axis) => Math.max(extent[axis], needed[axis]));
}
