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
import { hopeAt } from '../allot.js';
import type { Search } from '../scheduler.js';
import type { Brief, Setting, Step, Strategy } from '../strategy.js';

/** A layout that is at most this many times too long may be squeezed in. */
const NEAR_MISS = 1.02;
/** A pattern that no jumble comes near, and that holds less than this share of the items, shows that not all fit. */
const NEARLY_ALL = 0.9;

/** One for each side that can be opened, and one with all open. None if the items' solids alone overfill the box. */
export function relaxationsOf(setting: Setting, searchFor: (brief: Brief) => Search): Strategy[] {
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
	const relax = (open: readonly number[], others: Strategy[] = []): Relaxation => {
		const limits = vec3((axis) => (open.includes(axis) ? Infinity : sides[axis]));
		return new Relaxation(
			setting,
			members,
			searchFor({ problem: withLimits(fitting, shapes, limits), shapes, seed }),
			goal,
			others,
		);
	};
	const byLimits = new Map(
		(container.isOneLayer ? [2, 0] : [2, 0, 1]).map((axis) => relax([axis])).map((each) => [each.key, each]),
	);
	const oneOpen = [...byLimits.values()].reverse();
	return [...oneOpen, relax(AXES, oneOpen)];
}

class Relaxation implements Strategy {
	readonly slope = 1;
	readonly leastWork: number;
	private level = Infinity;

	constructor(
		private readonly setting: Setting,
		private readonly members: number[],
		private readonly search: Search,
		readonly goal: number,
		/** Stricter relaxations. A small volume in the wrong shape is no nearer to the goal than they are. */
		private readonly stricter: Strategy[],
	) {
		this.leastWork = 0.02 + 2 * setting.verifyWork;
	}

	/** Equal for two that pose the same problem. */
	get key(): string {
		const { limits, loadFrom, toScene } = this.search.brief.problem.container;
		return `${limits} ${loadFrom === 'top' && toScene}`;
	}

	get loss(): number {
		return Math.max(this.search.loss, this.stricter.length && Math.min(...this.stricter.map(({ loss }) => loss)));
	}

	async step({ level, work, executor, submit }: Step): Promise<void> {
		const before = this.search.result;
		const own = executor.sideBySide(1, 2 * this.setting.verifyWork);
		// One that has lagged catches up a level at a time, for as long as it may still get there.
		for (let at = Math.min(level, this.level + 1); at <= level; at++) {
			await this.search.advanceTo(at, own);
			this.level = at;
			if (hopeAt(this.loss, at, level, this.members.length) > this.goal) break;
		}
		const packings = Promise.all([before, this.search.result]);
		submit(
			packings.then(([old, packing]) =>
				packing && packing !== old ? this.fit(packing, executor.part(-1), work) : undefined,
			),
		);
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
