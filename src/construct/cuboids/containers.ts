import { AXES, product, type Vec3, vec3 } from '../../math/vector.js';
import { type BoxSearch, largest } from './box-search.js';

/**
 * A random container for the boxes, near the shape of `like`: each free side is within a factor `1 + spread` of it.
 * One free side is left infinite. The others are sums of box sides, since any more length would be wasted.
 */
export function drawBase(search: BoxSearch, like: Vec3, spread: number): Vec3 {
	const { random, kinds, open } = search;
	const base: Vec3 = [...search.limits];
	const endless = random.pick(open);
	for (const axis of open) {
		if (axis === endless) continue;
		const factor = 1 + spread * random.next();
		base[axis] = rowNear(search, axis, random.next() < 0.5 ? like[axis] * factor : like[axis] / factor);
	}
	for (const { sizes } of kinds) {
		if (sizes.some((size) => size[0] <= base[0] && size[1] <= base[1] && size[2] <= base[2])) continue;
		const growth = (size: Vec3): number =>
			product(vec3((axis) => Math.max(1, size[axis] / (axis === endless ? like[axis] : base[axis]))));
		const easiest = sizes.reduce((a, b) => (growth(b) < growth(a) ? b : a));
		for (const axis of open) base[axis] = Math.max(base[axis], easiest[axis]);
	}
	search.spent += 200 + 10 * kinds.length;
	return base;
}

/** The base with its infinite side cut to the longest that costs no more than `cost`. */
export function capAtCost(search: BoxSearch, base: Vec3, cost: number): Vec3 {
	const withSide = (side: number): Vec3 => vec3((axis) => (base[axis] === Infinity ? side : base[axis]));
	search.spent += 600;
	const guess = Math.max(...AXES.map((axis) => search.ideal[axis]));
	return withSide(largest((side) => search.cost(withSide(side)) <= cost, guess));
}

/** The length of a random row of boxes that is about `wanted` long. Copies tend to line up the same way. */
function rowNear({ random, kinds }: BoxSearch, axis: number, wanted: number): number {
	let length = 0;
	for (let boxes = 0; boxes < 1000; boxes++) {
		const kind = random.pick(kinds);
		const side = random.pick(kind.sizes)[axis];
		const room = Math.round((wanted - length) / side);
		if (room < 1) return length || side;
		const most = Math.min(room, kind.members.length);
		length += side * (random.next() < 0.7 ? most : 1 + random.below(most));
	}
	return wanted;
}
