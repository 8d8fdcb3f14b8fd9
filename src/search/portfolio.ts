import { divideProblem } from '../decompose/sections.js';
import { isClosed } from '../model/container.js';
import { needsStacks } from '../model/problem.js';
import { isPlainRoom } from '../model/site.js';
import { Search } from './scheduler.js';
import { Annealing } from './strategies/annealing.js';
import { Columns } from './strategies/columns.js';
import { Cuboids } from './strategies/cuboids.js';
import { Filling } from './strategies/filling.js';
import { boxesOf } from './strategies/in-box.js';
import { Interstices } from './strategies/interstices.js';
import { Patterns } from './strategies/patterns.js';
import { Reheat } from './strategies/reheat.js';
import { relaxationsOf } from './strategies/relaxation.js';
import { Sections } from './strategies/sections.js';
import { Squeezing } from './strategies/squeezing.js';
import type { Brief, Setting, Strategy } from './strategy.js';

export const searchFor = (brief: Brief, firstLevel?: number): Search => new Search(brief, strategiesFor, firstLevel);

/** The strategies that apply to a problem. Which of them get the work is for the scheduler to find out. */
function strategiesFor(setting: Setting): Strategy[] {
	const { problem, boxes, given, patterns } = setting;
	const closed = isClosed(problem.container);
	if (problem.container.site) return strategiesOnSite(setting);
	if (needsStacks(problem))
		return [new Columns(setting), new Cuboids(setting), ...(patterns ? [new Patterns(setting, patterns)] : [])];
	const division = divideProblem(problem, boxes);
	const whole = closed ? new Filling(setting) : new Annealing(setting);
	return [
		new Cuboids(setting),
		division ? new Sections(setting, division, searchFor) : whole,
		...(given && !closed ? [new Reheat(setting, given)] : []),
		...(closed && !problem.container.exitSide ? relaxationsOf(setting, searchFor) : []),
		...(patterns ? [new Patterns(setting, patterns)] : []),
		...(patterns && Interstices.appliesTo(setting) ? [new Interstices(setting)] : []),
	];
}

/** A site that is one box gets the search for a box, and no other. */
function strategiesOnSite(setting: Setting): Strategy[] {
	const { problem, given } = setting;
	const { container } = problem;
	if (!isClosed(container))
		return [new Cuboids(setting), new Annealing(setting), ...(given ? [new Reheat(setting, given)] : [])];
	const boxes = boxesOf(setting, searchFor);
	if (isPlainRoom(container) && boxes.length) return boxes;
	// One layer has a height that must not grow.
	return [container.isOneLayer ? new Filling(setting) : new Squeezing(setting), ...boxes];
}
