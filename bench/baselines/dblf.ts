import { Random } from '../../src/math/random.js';
import { product, type Vec3 } from '../../src/math/vector.js';
import { ExtremePoints } from './extreme-points.js';
import { type BaselineJob, type Layout, layoutOf, type Orientation, quarterTurns } from './layout.js';

/** All that decides one pass of deepest-bottom-left fill. */
export interface Plan {
	/** Width and depth of the container. Its height is open. */
	base: [number, number];
	/** The items, in the order of placing. */
	order: number[];
	/** For each item, its orientations in the order of trying. */
	preferences: Orientation[][];
}

export interface Attempt {
	plan: Plan;
	/** Undefined if an item is too large for the base. */
	layout: Layout | undefined;
	volume: number;
}

/** One pass: each item goes to the bottom-most, deepest, left-most extreme point at which it fits. */
export function fill(plan: Plan): Attempt {
	const container = new ExtremePoints([plan.base[0], Infinity, plan.base[1]]);
	const orientations: Orientation[] = [];
	const corners: Vec3[] = [];
	for (const item of plan.order) {
		const place = container.place(plan.preferences[item].map(({ size }) => size));
		if (!place) return { plan, layout: undefined, volume: Infinity };
		orientations[item] = plan.preferences[item][place.choice];
		corners[item] = place.corner;
	}
	const layout = layoutOf(orientations, corners);
	return { plan, layout, volume: product(layout.extent) };
}

/** Ways to rank items, greatest first, by their sides in falling order. */
const RANKINGS: ((sides: Vec3) => number)[] = [product, ([a, b]) => a * b, ([a]) => a, ([, b]) => b, ([, , c]) => c];

/** Ways to rank an item's orientations, least first: lying flat along x, lying flat along z, and standing. */
const STANCES: ((size: Vec3) => number)[] = [
	([x, y]) => y - x / 1e3,
	([, y, z]) => y - z / 1e3,
	([x, y]) => -y - x / 1e3,
];

/** The best of as many passes as the budget allows. The first takes the largest items first, on a square base. */
export function bestFill({ hulls, seed, spent }: BaselineJob): Attempt & { layout: Layout } {
	const random = new Random(seed);
	const turns = hulls.map(quarterTurns);
	const sides = turns.map(([{ size }]) => size.toSorted((a, b) => b - a) as Vec3);
	const orders = RANKINGS.map((rank) => hulls.map((_, i) => i).sort((i, j) => rank(sides[j]) - rank(sides[i])));
	const stances = STANCES.map((rank) => turns.map((all) => all.toSorted((a, b) => rank(a.size) - rank(b.size))));
	const cube = Math.cbrt(sides.reduce((sum, size) => sum + product(size), 0));
	const longest = Math.max(...sides.map(([side]) => side));
	const side = (factor: number): number => Math.max(longest, factor * cube);

	let best = fill({ base: [side(1), side(1)], order: orders[0], preferences: stances[0] });
	while (spent() < 1) {
		const base: Plan['base'] = [side(random.between(0.6, 1.6)), side(random.between(0.6, 1.6))];
		const attempt = fill({ base, order: random.pick(orders), preferences: random.pick(stances) });
		if (attempt.volume < best.volume) best = attempt;
	}
	// A base as wide as the longest item always works.
	return { ...best, layout: best.layout as Layout };
}

export const dblf = (job: BaselineJob): Layout => bestFill(job).layout;
