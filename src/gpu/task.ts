// A problem as the chains take it, and their layouts as packings of that problem.
import { Random } from '../math/random.js';
import { AXES, type Vec3, vec3 } from '../math/vector.js';
import { containerVolume, isClosed, withFixedSides } from '../model/container.js';
import { embedPacking, type Layout, type Packing, scaleLayout } from '../model/layout.js';
import { costOf, isBetter, isComplete, isOptimal, placedValue } from '../model/objective.js';
import { bySize, type Problem, subproblem } from '../model/problem.js';
import { shortlist } from '../model/shortlist.js';
import type { Job } from '../model/state-problem.js';
import type { Executor } from '../runtime/executor.js';
import { unitWorkFor } from '../search/allot.js';
import { calmDown } from '../search/calm.js';
import { findStacks } from '../search/known-stacks.js';
import { prove } from '../search/proofs.js';
import type { Brief } from '../search/strategy.js';

const TASK = {
	/** Of a step at level 0: the work for the cuboid packing that a run starts from, and for compacting its result. */
	startShare: 0.015,
	proofShare: 0.2,
	/** A proof may shrink a layout by this factor. */
	compaction: 1.02,
	/** A layout that is at most this many times too long for a closed box may be squeezed in. */
	nearMiss: 1.04,
	/** A tie, as between two packings of the same items in a closed box, goes to the CPU. */
	leastGain: 1e-4,
};

export class Task {
	/** The items that take part, largest first, in the given container. */
	readonly exact: Problem;
	/** The same with a side to press on. A closed box packs far better with its longest side open. */
	readonly open: Problem;
	readonly random: Random;
	private readonly members: number[];
	private readonly brief: Brief;
	private stacks: ReturnType<typeof findStacks> | undefined;

	constructor(
		{ shapes, options }: Job,
		private readonly whole: Problem,
		private readonly executor: Executor,
	) {
		const offered = new Set(shortlist(whole));
		this.members = bySize(whole).filter((item) => offered.has(item));
		this.exact = subproblem(whole, this.members);
		const { container } = whole;
		const longest = container.limits.indexOf(Math.max(...container.limits));
		const limits = vec3((axis) => (axis === longest ? Infinity : container.limits[axis]));
		this.open = isClosed(container) ? { ...this.exact, container: { ...container, limits } } : this.exact;
		this.random = new Random(options.seed);
		this.brief = { problem: this.exact, shapes, seed: options.seed };
	}

	async start(items: number[]): Promise<Layout> {
		const { open, executor, brief } = this;
		// Stacks are remembered by shape, and the CPU's search must find there only what it put there.
		this.stacks ??= findStacks(
			{ ...brief, problem: open, shapes: brief.shapes.map((each) => ({ ...each })) },
			executor,
		);
		const order = { items, work: this.workOf(TASK.startShare), seed: this.random.below(2 ** 31) };
		const { result } = await executor.run('boxLayout', open, { ...order, stacks: await this.stacks });
		return { ...result, extent: withFixedSides(open.container, result.extent) };
	}

	/** Whether a layout of all members with this extent may give a better packing than `record`. */
	isContender(extent: Vec3, record: Packing | undefined): boolean {
		if (!record) return true;
		const { container, items } = this.exact;
		if (!isClosed(container))
			return !isComplete(this.whole, record) || containerVolume(container, extent) < TASK.compaction * costOf(record);
		const value = items.reduce((sum, item) => sum + item.value, 0);
		const overrun = this.overrunOf(extent);
		return (overrun < TASK.nearMiss ? value : value / overrun) > (1 + TASK.leastGain) * record.value;
	}

	isOptimal(packing: Packing): boolean {
		return isOptimal(this.whole, packing);
	}

	beats(packing: Packing, record: Packing | undefined): boolean {
		if (!record) return true;
		const gains = [packing.value / record.value, costOf(record) / costOf(packing)];
		return isBetter(this.whole, packing, record) && gains.some((gain) => gain > 1 + TASK.leastGain);
	}

	/** Makes a layout exact, as the CPU does its own. Each stage that beats the record is handed to `take`. */
	async prove(layout: Layout, record: Packing | undefined, take: (packing: Packing) => void): Promise<void> {
		const { exact, executor, members, whole } = this;
		const ofAll = (packing: Packing): Packing => {
			const embedded = embedPacking(packing, members, whole.items.length);
			// Summed in the CPU's order, or the rounding would decide between two packings of the same items.
			return { ...embedded, value: placedValue(whole, embedded) };
		};
		const show = (packing: Packing): boolean => {
			const isAhead = this.beats(ofAll(packing), record);
			if (isAhead) take(ofAll(packing));
			return isAhead;
		};
		const proven = await prove(exact, { executor, show }, await this.inside(layout), this.workOf(TASK.proofShare));
		if (proven && show(proven)) await calmDown(this.brief, proven, executor.budget.lastLevel, executor, show);
	}

	/** Squeezes a layout into the fixed sides. One that is far too long first loses the items at one end. */
	private async inside(layout: Layout): Promise<Layout> {
		const { exact, open, executor } = this;
		const { limits } = exact.container;
		// Soft items dent the other walls, and are not to be cut off for that.
		const ofOpenSide = vec3((axis) => (open.container.limits[axis] === Infinity ? limits[axis] : Infinity));
		const cut = { ...exact, container: { ...exact.container, limits: ofOpenSide } };
		const kept =
			this.overrunOf(layout.extent) > TASK.nearMiss ? (await executor.run('trim', cut, layout)).result : layout;
		const factors = vec3((axis) => Math.min(1, limits[axis] / kept.extent[axis]));
		const squeezed = scaleLayout(kept, factors);
		return { ...squeezed, extent: withFixedSides(exact.container, squeezed.extent) };
	}

	private overrunOf(extent: Vec3): number {
		return Math.max(...AXES.map((axis) => extent[axis] / this.exact.container.limits[axis]));
	}

	private workOf(share: number): number {
		return share * unitWorkFor(this.members.length);
	}
}
