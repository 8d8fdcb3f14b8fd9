import { add, scale, subtract, type Vec3, vec3 } from '../math/vector.js';
import type { World } from '../problem/world.js';

export interface Bounds {
	low: Vec3;
	high: Vec3;
}

/** The box around every vertex of an item. */
export function boundsOf({ call }: World, item: number): Bounds {
	return {
		low: vec3((axis) => -call.farthestAlong(item, axis, -1)),
		high: vec3((axis) => call.farthestAlong(item, axis, 1)),
	};
}

export function unionOf(all: Bounds[]): Bounds {
	if (!all.length) return { low: [0, 0, 0], high: [0, 0, 0] };
	return all.reduce((a, b) => ({
		low: vec3((axis) => Math.min(a.low[axis], b.low[axis])),
		high: vec3((axis) => Math.max(a.high[axis], b.high[axis])),
	}));
}

export const boundsOfAll = (world: World): Bounds => unionOf(world.presentItems.map((item) => boundsOf(world, item)));

export const sizeOf = ({ low, high }: Bounds): Vec3 => subtract(high, low);

/** Moves all items so that their box is centred, and makes that box the world's extent. */
export function shrinkWrap(world: World): void {
	const bounds = boundsOfAll(world);
	const shift = scale(add(bounds.low, bounds.high), -0.5);
	for (const item of world.presentItems) world.shift(item, shift);
	world.extent = sizeOf(bounds);
}

/** Calls `visit` for each two boxes, by their places in `all`, that are within `reach` along each of `axes`. */
export function forNearBounds(
	all: Bounds[],
	axes: readonly number[],
	reach: number,
	visit: (first: number, second: number) => void,
): void {
	const [lead, ...others] = axes;
	const order = [...all.keys()].sort((a, b) => all[a].low[lead] - all[b].low[lead]);
	for (let at = 0; at < order.length; at++) {
		const a = all[order[at]];
		for (let next = at + 1; next < order.length; next++) {
			const b = all[order[next]];
			if (b.low[lead] > a.high[lead] + reach) break;
			if (others.every((k) => a.low[k] <= b.high[k] + reach && b.low[k] <= a.high[k] + reach)) {
				visit(order[at], order[next]);
			}
		}
	}
}
