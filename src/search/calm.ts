// Once the container is settled, its spare room is used to make the packing stand, and lie low and tidy.
import type { SupportRule } from '../api/types.js';
import { sumOf } from '../api/weights.js';
import { withoutLid } from '../construct/piles/piles.js';
import { SECTIONS } from '../decompose/sections.js';
import { sizeOf } from '../geometry/bounds.js';
import { invert } from '../math/quaternion.js';
import { Random } from '../math/random.js';
import { product } from '../math/vector.js';
import { unrestOf, unrestOfHeap, unrestOfLiquids } from '../model/calmness.js';
import { fitsLimits } from '../model/container.js';
import {
	embedLayout,
	embedPacking,
	emptyLayout,
	type Layout,
	type Packing,
	partOfLayout,
	turnLayout,
	withExtent,
} from '../model/layout.js';
import { costOf } from '../model/objective.js';
import { boxVolumeOf, type Problem, type ProblemItem, subproblem } from '../model/problem.js';
import { hasSpareRoom, inEmptyBox, roomProblem } from '../model/room.js';
import { boxInLayout, ontoFloorOf, roomVolume } from '../model/site.js';
import type { Executor } from '../runtime/executor.js';
import { unitWorkFor, workAt } from './allot.js';
import { Annealing } from './strategies/annealing.js';
import type { Brief } from './strategy.js';

const CALM = {
	/** A heap of tilted items must promise to be within this factor of the calmest packing, or of the best pile. */
	hope: 0.9,
	/** A shorter annealing run costs little less, as its proof takes as long. */
	firstLevel: -1,
	/** Under a time limit, it takes no more than at this level, and this share of the time is kept for it. */
	lastLevel: 1,
	timeShare: 0.1,
	/** Settling may take this share of a step at level 0, or the least, whatever the effort. It ends once all is at rest. */
	settling: { share: 0.15, least: 2 },
	fullSite: 0.35,
	nearBound: 1.03,
	/** An item that fills this much of its box gains nothing by tilting. */
	boxy: 0.9,
};

/** For a search that `calmDown` follows. */
export const leavingTime = (executor: Executor, support: SupportRule): Executor =>
	executor.keepingTime(support === 'stable' ? CALM.timeShare : 0);

/** Returns a packing of the same items that is no worse, and tells `onBest` of each better one. */
export async function calmDown(
	brief: Brief,
	start: Packing,
	level: number,
	executor: Executor,
	onBest?: (best: Packing) => void,
): Promise<Packing> {
	const isRoomy = hasSpareRoom(brief.problem, start);
	if (brief.problem.support !== 'stable' || !start.value || !(isRoomy || start.unstable.length)) return start;
	// A pattern is cut as low as it can be, and is tidier than any pile.
	if (start.isRegular && !start.unstable.length) return start;
	// A well-filled site that stands has no spare room.
	const { container } = brief.problem;
	if (container.site && !start.unstable.length && start.value > CALM.fullSite * roomVolume(container)) return start;
	const calming = new Calming(brief, start, executor, onBest);
	if (!start.unstable.length && calming.isSolid) return start;
	const lastLevel = Math.min(level, CALM.lastLevel);

	// 1. The items' boxes, piled up as a person would. That is quick, and tidy if the items are few or square.
	const pile = await calming.pile(lastLevel - 2);
	// 2. A heap of the true shapes, annealed under gravity, where that promises to be much lower.
	const isFull = start.present.includes(0);
	let isHopeful =
		isRoomy && !isFull && calming.heapUnrest < CALM.hope * Math.min(calming.unrest, pile?.unrest ?? Infinity);
	for (let at = Math.max(lastLevel - 1, CALM.firstLevel); at <= lastLevel && isHopeful; at++)
		isHopeful = await calming.heap(at);
	// A pile in a vessel's inner box may yet sink to the vessel's own floor.
	if (pile && (pile.unrest <= calming.unrest || calming.best.unstable.length || container.site))
		await calming.setDown(pile.layout);
	// 3. Failing those, the packing itself comes to rest.
	if (calming.best === start && start.unstable.length) await calming.setDown(calming.incumbent);
	return calming.best;
}

/** Its layouts have only the placed items, with y up. */
class Calming {
	best: Packing;
	unrest: number;
	readonly incumbent: Layout;
	private readonly members: number[];
	private readonly problem: Problem;
	private readonly room: Problem;

	constructor(
		private readonly brief: Brief,
		private readonly start: Packing,
		private readonly executor: Executor,
		private readonly onBest?: (best: Packing) => void,
	) {
		this.members = [...start.present.keys()].filter((item) => start.present[item]);
		this.problem = subproblem(brief.problem, this.members);
		this.room = roomProblem(this.problem, brief.shapes, start);
		this.incumbent = turnLayout(partOfLayout(start, this.members), start.toScene);
		this.best = start;
		this.unrest = unrestOf(this.room, this.incumbent);
	}

	/** Whether the items fill the bottom of the container so well that they could hardly be lower. */
	get isSolid(): boolean {
		return this.unrest < CALM.nearBound * unrestOfLiquids(this.room);
	}

	/** Infinity where annealing is of no use. */
	get heapUnrest(): number {
		const { items, container } = this.room;
		const isBox = (item: ProblemItem): boolean => item.solidVolume >= CALM.boxy * boxVolumeOf(item);
		const isSuited = !container.isOneLayer && items.length <= SECTIONS.mostItems && !items.every(isBox);
		return isSuited && items.every(({ orientations }) => orientations.length) ? unrestOfHeap(this.room) : Infinity;
	}

	async pile(level: number): Promise<{ layout: Layout; unrest: number } | undefined> {
		const { room, executor, incumbent, brief } = this;
		const { site, limits } = room.container;
		const box = site?.innerBoxes[0] && boxInLayout(site, limits, site.innerBoxes[0]);
		const plain = box ? inEmptyBox(room, sizeOf(box)) : room;
		const volume = sumOf(plain.items, boxVolumeOf);
		if (plain.container.site || volume > 1.001 * product(plain.container.limits)) return undefined;
		const work = Math.min(this.workAt(level), executor.workLeft(1, 0) / 2);
		const { result } = await executor.run('calmLayout', plain, incumbent, work, brief.seed);
		if (!result || !box) return result;
		const layout = emptyLayout(room.items.length, limits);
		embedLayout(layout, result.layout, [...room.items.keys()], ontoFloorOf(box, result.layout.extent));
		return { layout, unrest: result.unrest + box.low[1] + limits[1] / 2 };
	}

	/** Returns whether it has found the best packing so far. */
	async heap(level: number): Promise<boolean> {
		const { room, executor, brief } = this;
		if (!executor.hasTime) return false;
		const problem: Problem = { ...withoutLid(room), support: 'contact', hasGravity: true };
		const annealing = new Annealing({
			...brief,
			problem,
			unitWork: 0,
			boxes: this.incumbent,
			stacks: [],
			verifyWork: 0,
		});
		const proofs: Promise<Packing | undefined>[] = [];
		await annealing.step({
			...{ level, executor, record: Infinity, incumbent: Promise.resolve(undefined) },
			work: Math.max(this.workAt(level), annealing.leastWork),
			random: new Random(brief.seed, level),
			submit: (proof) => proofs.push(proof),
		});
		const [calmest] = (await Promise.all(proofs))
			.flatMap((packing) =>
				packing && !packing.present.includes(0) && fitsLimits(room.container, packing.extent) ? packing : [],
			)
			.sort((a, b) => unrestOf(room, a) - unrestOf(room, b));
		const isWanted = calmest && (unrestOf(room, calmest) < this.unrest || this.best.unstable.length > 0);
		return isWanted && this.setDown(calmest);
	}

	/** Makes the layout a packing at rest, and returns whether that is the best so far. */
	async setDown(layout: Layout): Promise<boolean> {
		const { start, members, executor, best } = this;
		const work = Math.min(
			Math.max(CALM.settling.least, CALM.settling.share * this.workAt(0)),
			executor.workLeft(1, 0) / 2,
		);
		const { site, limits } = this.room.container;
		const turned = site ? withExtent(layout, limits) : turnLayout(layout, invert(start.toScene));
		const { result } = await executor.run('setDown', this.problem, turned, start.toScene, work);
		// A packing of fewer items will do only in place of one whose items would fall out.
		if (!result || (result.present.includes(0) && layout !== this.incumbent)) return false;
		const packing = embedPacking(result, members, start.present.length);
		const unrest = unrestOf(this.room, turnLayout(result, start.toScene));
		const isCalmer = packing.unstable.length < best.unstable.length || unrest <= this.unrest * (1 + 1e-6);
		if (!isCalmer || costOf(packing) > costOf(best) * (1 + 1e-5)) return false;
		[this.best, this.unrest] = [packing, unrest];
		this.onBest?.(packing);
		return true;
	}

	private workAt(level: number): number {
		return workAt(unitWorkFor(this.members.length), level);
	}
}
