import { type Bounds, sizeOf, unionOf } from '../../geometry/bounds.js';
import { AXES, product, type Vec3 } from '../../math/vector.js';
import { embedLayout, emptyLayout, type Packing, turnLayout } from '../../model/layout.js';
import { lossOf } from '../../model/objective.js';
import { needsStacks, type Problem, subproblem } from '../../model/problem.js';
import { onFirmRests } from '../../model/room.js';
import { shortlist } from '../../model/shortlist.js';
import { boxInLayout, emptyBox, isPlainRoom, ontoFloorOf, roomVolume, type Site } from '../../model/site.js';
import { withLimits } from '../../model/state-problem.js';
import type { Executor } from '../../runtime/executor.js';
import { productsOf } from '../regular-packing.js';
import { FIRST_LEVEL, type Search } from '../scheduler.js';
import type { Brief, Setting, Step, Strategy } from '../strategy.js';

const IN_BOX = {
	/** A box is searched if it and the room share at least this much of the larger one's volume. */
	leastOverlap: 0.6,
	/** Sides that differ by less than this share are equal but for rounding. */
	sameSize: 1e-6,
	/** The share of a step's work, and the least, for bringing its packing to rest on the site. */
	settling: { share: 0.15, least: 0.3 },
};

const OPENING_ONLY = FIRST_LEVEL - 1;

/** The largest box in a closed site, and for patterns the box round all inner ones, where either is much like the room itself. */
export function boxesOf(setting: Setting, searchFor: (brief: Brief) => Search): Strategy[] {
	const { container } = setting.problem;
	const site = container.site as Site;
	const hasPatterns = productsOf(setting.problem).length > 0 && site.innerBoxes.length > 1 && !isPlainRoom(container);
	return [...site.innerBoxes.slice(0, 1), ...(hasPatterns ? [unionOf(site.innerBoxes)] : [])].flatMap((whole, k) => {
		const box = boxInLayout(site, container.limits, whole);
		const share = box ? product(sizeOf(box)) / roomVolume(container) : 0;
		if (!box || (Math.min(share, 1 / share) < IN_BOX.leastOverlap && !isPlainRoom(container))) return [];
		if (container.isOneLayer) [box.low[1], box.high[1]] = [-container.limits[1] / 2, container.limits[1] / 2];
		return new InBox(setting, box, k === 0, searchFor);
	});
}

interface Known {
	key: string;
	limits: Vec3;
	level: number;
	packing: Packing | undefined;
}

/** For each job's shapes. The compartments of a shelf unit or a rack are alike, and one search does for all. */
const known = new WeakMap<Brief['shapes'], Known[]>();

async function packLikeOthers(search: Search, level: number, executor: Executor): Promise<Packing | undefined> {
	const { problem, shapes } = search.brief;
	const { limits, loadFrom, isFreestanding } = problem.container;
	const key = JSON.stringify([
		loadFrom,
		isFreestanding,
		[...new Set(problem.items)].map(({ shape, radius, bases, turns, mass, maxLoad }) => [
			shape,
			radius,
			bases,
			turns,
			mass,
			`${maxLoad}`,
		]),
		problem.items.map(({ kind }) => kind),
	]);
	const isAlike = (other: Known): boolean =>
		other.key === key &&
		other.level >= level &&
		AXES.every((k) => Math.abs(other.limits[k] / limits[k] - 1) < IN_BOX.sameSize);
	const earlier = known.get(shapes)?.findLast(isAlike);
	if (earlier) return earlier.packing;
	const packing = await search.finish(level, executor);
	known.set(shapes, [...(known.get(shapes) ?? []), { key, limits, level, packing }]);
	return packing;
}

/** Searches a box as if it were empty and stood alone. What the site then is in the way of is left out. */
class InBox implements Strategy {
	loss = Infinity;
	readonly slope = 1;
	/** Its own search knows what it can afford. */
	leastWork = 0;
	private readonly members: number[];
	private readonly search: Search;
	private last: Packing | undefined;

	constructor(
		private readonly setting: Setting,
		private readonly box: Bounds,
		private readonly isInner: boolean,
		searchFor: (brief: Brief) => Search,
	) {
		const { problem, shapes, seed, unitWork } = setting;
		const inBox: Problem = { ...problem, container: emptyBox(problem.container, sizeOf(box)) };
		const plain = withLimits(needsStacks(inBox) ? onFirmRests(inBox, shapes) : inBox, shapes, sizeOf(box));
		const isWhole = isPlainRoom(problem.container) && problem.container.site?.portion === 1;
		this.members = shortlist(plain);
		this.search = searchFor({
			problem: subproblem(plain, this.members),
			shapes,
			seed,
			unitWork: isWhole ? undefined : unitWork,
		});
	}

	async step({ level, work, executor, submit }: Step): Promise<void> {
		const { problem, verifyWork } = this.setting;
		const found = await packLikeOthers(
			this.search,
			this.isInner ? level : OPENING_ONLY,
			executor.sideBySide(1, 4 * verifyWork),
		);
		// Round a room that is no box, only a pattern is worth cutting to size.
		if (!this.isInner) this.leastWork = Infinity;
		if (!found || found === this.last) return;
		this.last = found;
		const upright = turnLayout(found, found.toScene);
		const start = emptyLayout(problem.items.length, problem.container.limits);
		embedLayout(start, upright, this.members, ontoFloorOf(this.box, upright.extent));
		const layout = this.isInner
			? (await executor.run('boxLayout', problem, { work: 0, seed: 0, start })).result
			: start;

		const { share, least } = IN_BOX.settling;
		const settling = Math.min(Math.max(least, share * work), executor.workLeft(1, 0) / 2);
		const { result } = await executor.run('setDownOnSite', problem, layout, settling);
		if (!result) return;
		const isRegular = found.isRegular && isPlainRoom(problem.container);
		submit(Promise.resolve({ ...result, isRegular }));
		this.loss = Math.min(this.loss, lossOf(problem, result));
	}
}
