// Many hundreds of items are packed in sections that stand side by side. One layout so large would interlock in so many
// places that its repairs never end.
import { joinSections } from '../../decompose/join.js';
import { type Division, sectionProblem } from '../../decompose/sections.js';
import type { Packing } from '../../model/layout.js';
import type { Executor } from '../../runtime/executor.js';
import { isTimed } from '../pacing.js';
import type { Search } from '../scheduler.js';
import type { Brief, Setting, Step, Strategy } from '../strategy.js';

const SECTION_WORK = {
	/** With less for each item, the sections are hardly smaller than their boxes. */
	least: 0.005,
	/** What is kept for a last proof that is late, and to find out which items stand, in verifications of all sections. */
	kept: { late: 0.5, standing: 14 },
	/** The second is given up if it is more than this share of the time. */
	mostKept: 0.3,
};

export class Sections implements Strategy {
	readonly slope = 1;
	readonly leastWork: number;
	private searches: Search[] = [];

	constructor(
		private readonly setting: Setting,
		private readonly division: Division,
		private readonly searchFor: (brief: Brief, firstLevel: number) => Search,
	) {
		this.leastWork = SECTION_WORK.least * setting.problem.items.length + setting.verifyWork;
	}

	get loss(): number {
		const { length } = this.searches;
		return length ? this.searches.reduce((sum, { loss }) => sum + loss, 0) / length : Infinity;
	}

	async step({ level, executor, show, submit }: Step): Promise<void> {
		const { problem } = this.setting;
		if (!this.searches.length)
			this.searches = this.division.members.map((items, section) => this.searchOf(items, section, level));
		const opening = executor.sideBySide(this.searches.length, 0);
		await Promise.all(this.searches.map((search) => search.advanceTo(-Infinity, opening)));
		const packings = await Promise.all(this.searches.map(({ result }) => result));
		const joined = (): Packing | undefined =>
			packings.every((packing) => packing !== undefined) ? joinSections(problem, this.division, packings) : undefined;

		// Under a time limit the sections take turns, and what one overruns is shared among the later ones.
		const [waiting, kept] = [[...this.searches.keys()], this.keptWork(executor)];
		const abreast = Math.min(waiting.length, isTimed(executor) ? Math.ceil(executor.workers) : Infinity);
		const takeTurns = async (): Promise<void> => {
			for (let section = waiting.shift(); section !== undefined; section = waiting.shift()) {
				const turn = executor.forTurn(abreast, Math.ceil((waiting.length + 1) / abreast), kept);
				await this.searches[section].advanceTo(level, turn);
				packings[section] = await this.searches[section].result;
				const whole = joined();
				if (whole) show?.(whole);
			}
		};
		await Promise.all(Array.from({ length: abreast }, takeTurns));

		const whole = joined();
		if (!whole) return;
		submit(
			executor.run('certifyJoined', problem, whole, whole.loading ?? [], whole.toScene).then(({ result }) => result),
		);
	}

	private keptWork(executor: Executor): number {
		const { kept, mostKept } = SECTION_WORK;
		const verifying = this.searches.reduce((sum, { setting }) => sum + (setting?.verifyWork ?? 0), 0);
		const forStanding = this.setting.problem.support === 'stable' ? kept.standing * verifying : 0;
		return forStanding && forStanding < mostKept * executor.workLeft(1, 0) ? forStanding : kept.late * verifying;
	}

	private searchOf(items: number[], section: number, level: number): Search {
		const { problem, shapes, seed, unitWork } = this.setting;
		const part = sectionProblem(problem, this.division, items);
		const share = items.length / problem.items.length;
		return this.searchFor({ problem: part, shapes, seed: seed + section, unitWork: share * unitWork }, level);
	}
}
