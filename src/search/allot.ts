// Shares a round among the strategies: an algorithm portfolio (Gomes and Selman, 2001) in which each strategy is judged
// by what it may still reach, as the upper confidence bound of a bandit does (Auer et al., 2002). A strategy that looks
// worse is not dropped. It lags some levels behind, at a sixth of the cost for each.
import { power } from '../math/roots.js';
import type { Strategy } from './strategy.js';

const ALLOTMENT = {
	/** Each level has this many times the work of the one before. */
	growth: 6,
	/** What annealing may still gain after a step at level 0, and by what factor that is more at each lower level. */
	gain: { atZero: 0.04, perLevel: 1.85 },
	/** With this few items, luck doubles it. */
	fewItems: 8,
	/** Giving up on a goal that was in reach leaves items out, so its strategies are allowed this many times the gain. */
	optimism: 1.5,
	/** A round gets its full work while it may gain this much. */
	worthwhile: 0.02,
};

/** The work of a step at level 0: 1.6 for ten items, 13 for a hundred and 42 for each thousand. */
export const unitWorkFor = (itemCount: number): number =>
	Math.max(1.5, Math.min(0.16 * itemCount, 1.3 * Math.sqrt(itemCount)), 0.042 * itemCount);

export const workAt = (unitWork: number, level: number): number => unitWork * power(ALLOTMENT.growth, level);

/** Of all rounds up to this level, if one strategy gets them. */
export const workUpTo = (unitWork: number, level: number): number =>
	(workAt(unitWork, level) * ALLOTMENT.growth) / (ALLOTMENT.growth - 1);

export interface Entry {
	strategy: Strategy;
	/** Of its last step. */
	level: number | undefined;
	/** Its steps since one last lowered its loss. Each halves what it may still gain. */
	stalls: number;
}

/** What is known when a round begins. */
export interface Standing {
	level: number;
	unitWork: number;
	itemCount: number;
	/** The lowest loss so far, and one that no layout can beat. */
	record: number;
	bound: number;
	/** The most that this round can be expected to gain. */
	headroom: number;
}

interface Allotted {
	entry: Entry;
	level: number;
	work: number;
}

/** The steps of a round, the most promising first. */
export function allot(entries: readonly Entry[], standing: Standing): Allotted[] {
	const { level, unitWork, bound, headroom } = standing;
	// Rounds may have been passed over. One that has had no try is then as far behind as the others.
	const rivalLevels = entries.flatMap((entry) => (entry.strategy.goal === undefined ? (entry.level ?? []) : []));
	const latest = rivalLevels.length ? Math.max(...rivalLevels) : level - 1;
	const outlooks = entries
		.map((entry) => ({ entry, ...outlookOf(entry, standing, latest) }))
		.sort((a, b) => Math.max(a.hope, bound) - Math.max(b.hope, bound));
	const stepAt = (entry: Entry, at: number): Allotted => ({ entry, level: at, work: workAt(unitWork, at) });
	const aimed = outlooks
		.filter(({ entry }) => entry.strategy.goal !== undefined)
		.map(({ entry }) => stepAt(entry, level - lagBehindGoal(entry, standing)));

	let lead = aimed.some((step) => step.level === level) ? level - 1 : level;
	for (let gain = ALLOTMENT.worthwhile; gain > headroom && lead > level - 8; gain /= ALLOTMENT.growth) lead--;
	const isAffordable = ({ strategy }: Entry, at: number): boolean => workAt(unitWork, at) >= strategy.leastWork;
	const rivals = outlooks.filter(({ entry }) => entry.strategy.goal === undefined && isAffordable(entry, lead));
	const ranked = rivals.map(({ entry, hope, gain }, rank) => {
		const lag = rank && Math.max(1, lagOf(hope, Math.max(rivals[0].hope, bound), entry.strategy.slope * gain));
		let at = lead - lag;
		if (entry.level !== undefined || isAffordable(entry, at)) return stepAt(entry, at);
		// Nothing is known of a strategy until it has had one try, which is as short as it can be.
		while (!isAffordable(entry, at + 1)) at++;
		return { entry, level: at, work: entry.strategy.leastWork };
	});
	return [...aimed, ...ranked]
		.filter((step) => step.level > (step.entry.level ?? -Infinity) && step.work >= step.entry.strategy.leastWork)
		.sort((a, b) => b.level - a.level);
}

/** By how many levels a strategy with a goal lags. Zero if the goal is within its reach. */
export function lagBehindGoal({ strategy, level }: Entry, standing: Standing): number {
	if (level === undefined) return 0;
	const hope = hopeAt(strategy.loss, level, standing.level, standing.itemCount);
	return lagOf(hope, strategy.goal ?? 0, gainAfter(level, standing.itemCount));
}

/** The lowest loss that one which was reached at level `from` may have become at level `to`. */
export function hopeAt(loss: number, from: number, to: number, itemCount: number): number {
	const hope = loss / (1 + ALLOTMENT.optimism * gainAfter(from, itemCount));
	return from + 1 < to ? hopeAt(hope, from + 1, to, itemCount) : hope;
}

function gainAfter(level: number, itemCount: number): number {
	const { atZero, perLevel } = ALLOTMENT.gain;
	return atZero * power(perLevel, -level) * (1 + ALLOTMENT.fewItems / itemCount);
}

function outlookOf(
	{ strategy, level, stalls }: Entry,
	standing: Standing,
	latest: number,
): { hope: number; gain: number } {
	const gain = gainAfter(level ?? latest, standing.itemCount);
	const loss = strategy.loss < Infinity || level !== undefined ? strategy.loss : standing.record;
	return { hope: loss / (1 + strategy.slope * gain * power(2, -stalls)), gain };
}

const lagOf = (hope: number, rival: number, gain: number): number =>
	Math.min(8, Math.max(0, Math.ceil((hope / rival - 1) / gain)));
