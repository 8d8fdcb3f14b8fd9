// Packs as a person does: one item after another, each let down into the lowest place where it lies well. The places
// are corners of the maximal empty spaces (Lai and Chan, 1997) that are open to the top.
import type { Random } from '../../math/random.js';
import { product, type Vec3, vec3 } from '../../math/vector.js';
import { gapIn } from '../../model/gaps.js';
import { bulkOf, type Problem, type ProblemItem } from '../../model/problem.js';
import { type Block, blockOf, PILE_TOLERANCE, Pile, type Placed } from './pile.js';

/** A rectangle of the floor, over which nothing is higher than `y`. */
interface Space {
	x0: number;
	x1: number;
	z0: number;
	z1: number;
	y: number;
}

/** Between places of one price, the one that keeps the pile together wins: by this much for each unit that it spreads. */
const SPREAD_PRICE = 0.002;

/** What goes in first: the heavy, the wide, the large. */
const PRECEDENCES: ((item: ProblemItem) => number)[] = [
	({ mass }) => mass,
	({ orientations }) => Math.max(...orientations.map(({ size }) => size[0] * size[2])),
	bulkOf,
	({ mass, orientations }) => mass / Math.min(...orientations.map(({ size }) => product(size) || 1)),
];

/** The first few attempts follow a plain rule each, and later ones vary it at random. Items that find no place are left out. */
export function pileUp(problem: Problem, items: number[], limits: Vec3, attempt: number, random: Random): Pile {
	const noise = attempt < PRECEDENCES.length ? 0 : random.next();
	const vary = (value: number): number => value * (1 + 2 * noise * random.next());
	const ranks = new Map(
		items.map((item) => [item, vary(PRECEDENCES[attempt % PRECEDENCES.length](problem.items[item]))]),
	);
	// What bears little goes in late, or nothing could follow it.
	const total = items.reduce((sum, item) => sum + problem.items[item].weight, 0) || 1;
	const strength = (item: number): number => {
		const { maxLoad, weight } = problem.items[item];
		return attempt % 3 === 2 ? 0 : Math.min(total, maxLoad && maxLoad + weight);
	};
	const order = items.toSorted(
		(a, b) => strength(b) - strength(a) || (ranks.get(b) as number) - (ranks.get(a) as number),
	);

	const pile = new Pile(problem);
	const [width, height, depth] = vec3((axis) => limits[axis] + gapIn(problem));
	let spaces: Space[] = [{ x0: 0, x1: width, z0: 0, z1: depth, y: 0 }];
	for (const item of order) {
		const { orientations, radius } = problem.items[item];
		const blocks = orientations.map((each) => ({
			block: blockOf(problem, item, each),
			whim: noise * radius * random.next() * random.next(),
		}));
		const placed = bestPlace(pile, spaces, blocks, height);
		if (!placed) continue;
		pile.add(placed);
		spaces = cover(spaces, placed);
		pile.work += 3e-7 * spaces.length;
	}
	return pile;
}

function bestPlace(
	pile: Pile,
	spaces: Space[],
	blocks: { block: Block; whim: number }[],
	lid: number,
): Placed | undefined {
	const [farX, , farZ] = pile.extent;
	let best: { placed?: Placed; price: number } = { price: Infinity };
	for (const { x0, x1, z0, z1, y } of spaces) {
		for (const { block, whim } of blocks) {
			const [width, height, depth] = block.size;
			if (y + block.unrest + whim >= best.price) continue;
			if (Math.max(width - (x1 - x0), y + height - lid, depth - (z1 - z0)) > PILE_TOLERANCE) continue;
			const places = [[x0, z0]];
			// Off the floor, it goes flush with, or in the middle of, a box whose top is at this level.
			for (const { low, block: under } of y ? pile.placed : []) {
				if (Math.abs(low[1] + under.size[1] - y) > PILE_TOLERANCE) continue;
				if (low[0] >= x1 || low[2] >= z1 || low[0] + under.size[0] <= x0 || low[2] + under.size[2] <= z0) continue;
				for (const share of [0, 0.5, 1]) {
					const x = Math.max(x0, Math.min(x1 - width, low[0] + share * (under.size[0] - width)));
					const z = Math.max(z0, Math.min(z1 - depth, low[2] + share * (under.size[2] - depth)));
					if (!places.some((place) => place[0] === x && place[1] === z)) places.push([x, z]);
				}
			}
			for (const [x, z] of places) {
				const reach = [Math.max(farX, x + width), Math.max(farZ, z + depth)];
				const extra = whim + SPREAD_PRICE * (Math.max(...reach) + reach[0] + reach[1] + 0.1 * (x + z));
				if (y + block.unrest + extra >= best.price) continue;
				const placed = pile.land(block, x, z);
				if (placed && placed.price + extra < best.price) best = { placed, price: placed.price + extra };
			}
		}
	}
	return best.placed;
}

/** The spaces that are left, lowest first. */
function cover(spaces: Space[], { low: [x0, y, z0], block: { size } }: Placed): Space[] {
	const [x1, top, z1] = [x0 + size[0], y + size[1], z0 + size[2]];
	const isMet = (space: Space): boolean =>
		space.y < top && space.x0 < x1 && space.x1 > x0 && space.z0 < z1 && space.z1 > z0;
	const kept = spaces.filter((space) => !isMet(space));
	const parts = spaces
		.filter(isMet)
		.flatMap((space) => [
			{ ...space, x1: x0 },
			{ ...space, x0: x1 },
			{ ...space, z1: z0 },
			{ ...space, z0: z1 },
			{ ...space, y: top },
		])
		.filter((space) => Math.min(space.x1 - space.x0, space.z1 - space.z0) > PILE_TOLERANCE);
	const holds = (a: Space, b: Space): boolean =>
		a.y <= b.y && a.x0 <= b.x0 && a.x1 >= b.x1 && a.z0 <= b.z0 && a.z1 >= b.z1;
	const maximal = parts.filter(
		(part, k) =>
			!kept.some((other) => holds(other, part)) &&
			!parts.some((other, at) => holds(other, part) && (at < k || !holds(part, other))),
	);
	return [...kept, ...maximal].sort((a, b) => a.y - b.y);
}

/** Lets down boxes that are known not to overlap, in order of height, or upside down. Those that overload others are left out. */
export function pileOf(problem: Problem, boxes: { block: Block; low: Vec3 }[], isFlipped: boolean): Pile {
	const pile = new Pile(problem);
	const heightOf = ({ block, low }: (typeof boxes)[number]): number => (isFlipped ? -low[1] - block.size[1] : low[1]);
	for (const { block, low } of boxes.toSorted((a, b) => heightOf(a) - heightOf(b))) {
		const placed = pile.land(block, low[0], low[2]);
		if (placed) pile.add(placed);
	}
	return pile;
}
