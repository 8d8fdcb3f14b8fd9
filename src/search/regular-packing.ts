// Finds the patterns of each product, cuts them to the container, and proves the best.
import type { Copies } from '../construct/patterns/arrange.js';
import { type Arrangement, areAlike, isFirm, layoutOf } from '../construct/patterns/arrangement.js';
import type { Findings } from '../construct/patterns/find-patterns.js';
import { basesOf } from '../construct/patterns/frames.js';
import { IDENTITY } from '../math/quaternion.js';
import { product, vec3 } from '../math/vector.js';
import type { Layout, Packing } from '../model/layout.js';
import { costOf, lossOf, REGULAR_ALLOWANCE } from '../model/objective.js';
import type { Orientation } from '../model/orientations.js';
import { bulkOf, bySize, type Problem, subproblem } from '../model/problem.js';
import type { Executor } from '../runtime/executor.js';
import type { PreparedShape } from '../shapes/types.js';
import type { Brief } from './strategy.js';

const REGULAR = {
	/** Beside other items, a product has at least this many copies. Products are few, and most of the volume. */
	leastCopies: 6,
	mostProducts: 12,
	leastShare: 0.6,
	/** The first try's work, for each item and at most. */
	firstWork: { perItem: 0.012, most: 0.7 },
	/** Of the work, for finding patterns. The rest is for cutting them. */
	findingShare: 0.7,
	/** A mesh with more vertices is not searched for symmetries. */
	lightMesh: 3000,
	/** Arrangements are put to the proof until one stands: at least and at most this many. The later ones must be firm. */
	proofs: { least: 4, most: 12, anyFooting: 3 },
	/** Findings that are remembered for each shape. */
	remembered: 8,
};

export interface RegularPacking {
	/** The best arrangement, which may have failed its proof or not been worth one. */
	layout: Layout | undefined;
	packing: Packing | undefined;
	/** Whether more work would find no more. */
	isComplete: boolean;
}

export const firstWorkFor = (itemCount: number): number =>
	Math.min(REGULAR.firstWork.most, REGULAR.firstWork.perItem * itemCount);

/** The sets of copies that get a pattern. None, unless they make up most of the problem. */
export function productsOf(problem: Problem): number[][] {
	const all = bySize(problem);
	const kinds = new Map<number, number[]>();
	for (const item of all) {
		const { kind } = problem.items[item];
		kinds.get(kind)?.push(item) ?? kinds.set(kind, [item]);
	}
	const products = [...kinds.values()].filter(({ length }) => length >= (kinds.size > 1 ? REGULAR.leastCopies : 2));
	const bulk = (items: number[]): number => items.reduce((sum, item) => sum + bulkOf(problem.items[item]), 0);
	const areMost = bulk(products.flat()) >= REGULAR.leastShare * bulk(all);
	return areMost && products.length <= REGULAR.mostProducts && !problem.container.exitSide ? products : [];
}

/** Only what may take the place of a packing with the loss `record` is proven. */
export async function packRegularly(
	brief: Brief,
	executor: Executor,
	work: number,
	record: number,
): Promise<RegularPacking> {
	const { problem } = brief;
	const products = productsOf(problem);
	const share = (REGULAR.findingShare * work) / products.length;
	const findings = await Promise.all(products.map((items) => patternsOf(brief, items, executor, share)));
	const copies = products.map((items, k): Copies => ({ items, patterns: findings[k].patterns }));
	const { result } = await executor.run('arrangePatterns', problem, copies, (1 - REGULAR.findingShare) * work);
	const contenders = result.filter(({ loss }) => loss < REGULAR_ALLOWANCE * record);
	return {
		layout: result[0] && layoutOf(problem, result[0]),
		packing: await bestProven(brief, contenders, executor, work),
		isComplete: findings.every(({ isComplete }) => isComplete),
	};
}

/** How many copies of one item the best pattern gets into a closed container. It is an estimate: nothing is proven. */
export async function capacityFor(brief: Brief, item: number, executor: Executor): Promise<number> {
	const { problem } = brief;
	const { limits } = problem.container;
	const { orientations } = problem.items[item];
	const inGrid = ({ size }: Orientation): number =>
		product(vec3((axis) => Math.floor((limits[axis] + problem.clearance) / (size[axis] + problem.clearance + 1e-7))));
	if (!orientations.length) return 0;
	const boxes = Math.max(1, ...orientations.map(inGrid));
	const { patterns } = await patternsOf(brief, [item, item], executor, REGULAR.findingShare * firstWorkFor(boxes));
	const pair = subproblem(problem, [item, item]);
	return Math.max(1, (await executor.run('capacityOf', pair, patterns)).result);
}

/** The first that stands, or else the one that comes nearest. */
async function bestProven(
	{ problem, given }: Brief,
	arrangements: Arrangement[],
	executor: Executor,
	work: number,
): Promise<Packing | undefined> {
	const { least, most, anyFooting } = REGULAR.proofs;
	let best: Packing | undefined;
	let [tries, spent] = [0, 0];
	const failed: Arrangement[] = [];
	for (const arrangement of arrangements) {
		if (tries >= most || (tries >= least && spent > work) || (best && arrangement.loss >= standingLoss(best))) break;
		if (failed.some((other) => areAlike(other, arrangement)) || (tries >= anyFooting && !isFirm(arrangement))) continue;
		const layout = layoutOf(problem, arrangement);
		const proof = await executor.run('certify', problem, layout, problem.container.toScene ?? IDENTITY);
		const { packing } = proof.result;
		if (packing && (!best || standingLoss(packing) < standingLoss(best))) best = packing;
		if (packing && !packing.unstable.length) break;
		failed.push(arrangement);
		[tries, spent] = [tries + 1, spent + proof.work];
	}
	// A packed input is never given up for a larger box.
	return best && { ...best, isRegular: !given || lossOf(problem, best) <= lossOf(problem, given) };
}

/** The loss, and more for each item that does not stand. */
export const standingLoss = (packing: Packing): number => costOf(packing) / packing.value;

/** Choosing among cartons asks for the patterns of the same few products again and again. */
const known = new WeakMap<PreparedShape, Map<string, Findings>>();

async function patternsOf(
	{ problem, shapes }: Brief,
	items: number[],
	executor: Executor,
	share: number,
): Promise<Findings> {
	const item = problem.items[items[0]];
	const shape = shapes[item.shape];
	let work = 1 / 64;
	while (1.5 * work < share) work *= 2;
	const key = JSON.stringify([item.radius, item.turns, basesOf(item), problem.clearance, work]);
	const ofShape = known.get(shape) ?? new Map<string, Findings>();
	known.set(shape, ofShape);
	const remembered = ofShape.get(key);
	if (remembered) return remembered;

	const { hull, mesh } = shape;
	const outline = { hull, points: mesh.points.length <= 3 * REGULAR.lightMesh ? mesh.points : undefined };
	const { result } = await executor.run('findPatterns', subproblem(problem, items.slice(0, 2)), outline, work);
	if (ofShape.size >= REGULAR.remembered) ofShape.clear();
	ofShape.set(key, result);
	return result;
}
