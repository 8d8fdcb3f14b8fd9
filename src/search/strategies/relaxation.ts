// A box with an open side packs far better than the same box closed, as pressure on that side tells every move what it
// is worth. So a closed box is searched as an open one, by the very search that the open one would get. A box in which
// that search finds room therefore always holds the items.
import { IDENTITY, invert, multiply, QUARTER_TURNS, type Quat } from '../../math/quaternion.js';
import { AXES, product, type Vec3, vec3 } from '../../math/vector.js';
import { containerVolume, fitsLimits } from '../../model/container.js';
import { sidesAfter } from '../../model/frame.js';
import { embedLayout, emptyLayout, type Packing, scaleLayout, turnLayout } from '../../model/layout.js';
import { mayTipOver, type Problem, subproblem } from '../../model/problem.js';
import { withLimits } from '../../model/state-problem.js';
import type { Executor } from '../../runtime/executor.js';
import { hopeAt, workAt } from '../allot.js';
import type { Search } from '../scheduler.js';
import type { Brief, OpenSearch, Setting, Step, Strategy } from '../strategy.js';

/** A layout that is at most this many times too long may be squeezed in. */
const NEAR_MISS = 1.02;
/** A proof may shrink a layout by this factor. */
const COMPACTION = 1.02;
/** Runs below this level hardly leave their starts. The first longer one may reach this share of their loss. */
const TELLING = { level: -1, share: 0.5 };
/** Fixed sides can make a search this much worse than one that finds those sides itself. */
const LUCK = 1.25;
/** A pattern that no jumble comes near, and that holds less than this share of the items, shows that not all fit. */
const NEARLY_ALL = 0.9;

/** One for each side that can be opened, and one with all open. None if the items' solids alone overfill the box. */
export function relaxationsOf(setting: Setting, searchFor: (brief: Brief, firstLevel?: number) => Search): Strategy[] {
	const { problem, shapes, seed } = setting;
	const { container } = problem;
	const members = [...problem.items.keys()].filter((item) => problem.items[item].orientations.length);
	// Its items would come to rest against other walls than the box has.
	const fitting: Problem = { ...subproblem(problem, members), support: 'contact' };
	const sumOf = (measure: 'value' | 'solidVolume'): number =>
		fitting.items.reduce((sum, item) => sum + item[measure], 0);
	if (sumOf('solidVolume') > 1.001 * product(container.limits)) return [];
	const goal = containerVolume(container, container.limits) / sumOf('value');
	if ((setting.patterns?.unrivalled?.value ?? Infinity) < NEARLY_ALL * sumOf('value')) return [];

	const sides = sidesAfter(container.toScene ?? IDENTITY, container.limits);
	const relax = (open: readonly number[], guide?: Relaxation): Relaxation => {
		const limits = vec3((axis) => (open.includes(axis) ? Infinity : sides[axis]));
		const known = !guide && members.length === problem.items.length ? setting.allOpen : undefined;
		const ceiling = setting.isAllOrNothing ? NEAR_MISS * COMPACTION * goal : undefined;
		const search =
			known ??
			searchFor(
				{ problem: withLimits(fitting, shapes, limits), shapes, seed, ceiling },
				setting.allOpen && TELLING.level,
			);
		return new Relaxation(setting, members, search, goal, guide);
	};
	const allOpen = relax(AXES);
	const oneOpen = (container.isOneLayer ? [2, 0] : [2, 0, 1]).map((axis) => relax([axis], allOpen));
	allOpen.stricter = [...new Map(oneOpen.map((each) => [each.key, each])).values()].reverse();
	return [...allOpen.stricter, allOpen];
}

interface Round {
	loss: number;
	/** The best packing of the open box so far, and if that is new, what it gives in the closed box. */
	open: Promise<Packing | undefined>;
	closed: Promise<Packing | undefined>;
}

class Relaxation implements Strategy {
	readonly slope = 1;
	readonly leastWork: number;
	/** A small volume in the wrong shape is no nearer to the goal than these are. */
	stricter: Relaxation[] = [];
	/** Of its last round. */
	private level: number | undefined;
	private reached = Infinity;
	private readonly rounds = new Map<number, Promise<Round>>();

	constructor(
		private readonly setting: Setting,
		private readonly members: number[],
		private readonly search: OpenSearch,
		readonly goal: number,
		/** The one with all sides open. It tells whether there is any hope, before all of them spend work on that. */
		private readonly guide: Relaxation | undefined,
	) {
		this.leastWork = 0.02 + 2 * setting.verifyWork;
	}

	/** Equal for two that pose the same problem. */
	get key(): string {
		const { limits, loadFrom, toScene } = this.search.brief.problem.container;
		return `${limits} ${loadFrom === 'top' && toScene}`;
	}

	get loss(): number {
		return Math.max(this.reached, this.stricter.length && Math.min(...this.stricter.map(({ loss }) => loss)) / LUCK);
	}

	async step({ level, executor, submit }: Step): Promise<void> {
		const isHopefulAfter = async (relaxation: Relaxation, at: number): Promise<boolean> => {
			const { loss, closed } = await relaxation.roundAt(at, executor);
			submit(closed);
			this.reached = at < TELLING.level ? TELLING.share * loss : loss;
			return hopeAt(this.reached, at, level, this.members.length) <= this.goal;
		};
		// One that has lagged catches up a level at a time, for as long as it may still get there.
		for (let at = Math.min(level, (this.level ?? level) + 1); at <= level; at++) {
			// The shortest runs are only a first sign of hope, which is not needed if the smallest box is known.
			if (this.guide && this.setting.allOpen && at < TELLING.level) {
				this.reached = TELLING.share * this.guide.search.loss;
				continue;
			}
			const isUntold = at >= TELLING.level && (this.level ?? -Infinity) < TELLING.level;
			if (this.guide && isUntold && !(await isHopefulAfter(this.guide, at))) return;
			this.level = at;
			if (!(await isHopefulAfter(this, at))) return;
		}
	}

	/** Searches up to a level, once, whoever asks. */
	private roundAt(level: number, executor: Executor): Promise<Round> {
		const { verifyWork, unitWork } = this.setting;
		const run = async (earlier: Round[]): Promise<Round> => {
			await this.search.advanceTo(level, executor.sideBySide(1, 2 * verifyWork));
			const { loss, result: open } = this.search;
			const closed = Promise.all([earlier.at(-1)?.open, open]).then(([old, packing]) =>
				packing && packing !== old ? this.fit(packing, executor.part(-1), workAt(unitWork, level)) : undefined,
			);
			return { loss, open, closed: executor.watch(closed) };
		};
		if (!this.rounds.has(level)) this.rounds.set(level, Promise.all(this.rounds.values()).then(run));
		return this.rounds.get(level) as Promise<Round>;
	}

	/** Makes a packing of the open box into one of the closed box. */
	private async fit(packing: Packing, executor: Executor, work: number): Promise<Packing | undefined> {
		const { problem } = this.setting;
		const { container } = problem;
		const turned = turnLayout(packing, bestTurn(problem, packing));
		const layout = emptyLayout(problem.items.length, turned.extent);
		embedLayout(layout, turned, this.members);

		const fits = fitsLimits(container, layout.extent);
		if (fits || overrun(container.limits, layout.extent) > NEAR_MISS) {
			const inside = fits ? layout : (await executor.run('trim', problem, layout)).result;
			const { packing: proven } = (await executor.run('certify', problem, inside, undefined, { isProvisional: true }))
				.result;
			if (proven || !fits) return proven;
		}
		const squeezed = scaleLayout(
			layout,
			vec3((axis) => Math.min(1, container.limits[axis] / layout.extent[axis])),
		);
		return (await executor.run('legalize', problem, squeezed, work)).result;
	}
}

const overrun = (limits: Vec3, extent: Vec3): number =>
	product(vec3((axis) => Math.max(1, extent[axis] / limits[axis])));

/** The turn into the closed box's frame after which the layout overruns it least. Its floor stays down if it can. */
function bestTurn(problem: Problem, { toScene, extent }: Packing): Quat {
	const { items, container } = problem;
	const allowed = items.reduce(
		(most, { turns }) => Math.min(most, turns.quarterTurns),
		container.loadFrom !== 'top' && mayTipOver(problem) ? 24 : 4,
	);
	const fromScene = invert(container.toScene ?? IDENTITY);
	const overrunAfter = (turn: Quat): number => overrun(container.limits, sidesAfter(turn, extent));
	return QUARTER_TURNS.slice(0, allowed)
		.map((turn) => multiply(fromScene, multiply(turn, toScene)))
		.reduce((a, b) => (overrunAfter(b) < overrunAfter(a) ? b : a));
}
