// Many hundreds of items are packed in sections that stand side by side. One layout so large would interlock in so many
// places that its repairs never end.
import { type Division, joinSections, sectionProblem } from '../../decompose/sections.js';
import { IDENTITY } from '../../math/quaternion.js';
import type { Packing } from '../../model/layout.js';
import type { Executor } from '../../runtime/executor.js';
import { leastAnnealingWork } from '../annealing-runs.js';
import type { Search } from '../scheduler.js';
import type { Brief, Setting, Step, Strategy } from '../strategy.js';

/** The work kept for joining the sections, in verifications of the whole. */
const JOINING = 2;

export class Sections implements Strategy {
	readonly slope = 1;
	readonly leastWork: number;
	private searches: Search[] = [];

	constructor(
		private readonly setting: Setting,
		private readonly division: Division,
		private readonly searchFor: (brief: Brief, firstLevel: number) => Search,
	) {
		this.leastWork = leastAnnealingWork(setting);
	}

	get loss(): number {
		const { length } = this.searches;
		return length ? this.searches.reduce((sum, { loss }) => sum + loss, 0) / length : Infinity;
	}

	async step({ level, executor, submit }: Step): Promise<void> {
		const { members } = this.division;
		if (!this.searches.length) this.searches = members.map((items, section) => this.searchOf(items, section, level));
		const shared = executor.sideBySide(members.length, JOINING * this.setting.verifyWork);
		await Promise.all(this.searches.map((search) => search.advanceTo(level, shared)));
		submit(
			Promise.all(this.searches.map(({ result }) => result)).then((packings) => this.join(packings, level, executor)),
		);
	}

	private searchOf(items: number[], section: number, level: number): Search {
		const { problem, shapes, seed, unitWork } = this.setting;
		const part = sectionProblem(problem, this.division, items, section);
		const share = items.length / problem.items.length;
		return this.searchFor({ problem: part, shapes, seed: seed + section, unitWork: share * unitWork }, level);
	}

	/** The items that the sections have left out get a last one of their own. */
	private async join(found: (Packing | undefined)[], level: number, executor: Executor): Promise<Packing | undefined> {
		const { problem, verifyWork } = this.setting;
		const [members, packings] = [[...this.division.members], [...found]];
		const leftOut = members.flatMap((items, section) => items.filter((_, k) => !found[section]?.present[k]));
		if (leftOut.length && this.division.isOpen) {
			const search = this.searchOf(leftOut, members.length, level);
			packings.push(await search.finish(level, executor.sideBySide(1, verifyWork)));
			members.push(leftOut);
		}
		if (!packings.every((packing) => packing !== undefined)) return undefined;
		const { layout, loading } = joinSections(problem, this.division.axis, members, packings);
		return (await executor.run('certifyJoined', problem, layout, loading, problem.container.toScene ?? IDENTITY))
			.result;
	}
}
