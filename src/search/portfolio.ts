import { divideProblem } from '../decompose/sections.js';
import { isClosed } from '../model/container.js';
import { Search } from './scheduler.js';
import { Annealing } from './strategies/annealing.js';
import { Cuboids } from './strategies/cuboids.js';
import { Filling } from './strategies/filling.js';
import { Interstices } from './strategies/interstices.js';
import { Patterns } from './strategies/patterns.js';
import { Reheat } from './strategies/reheat.js';
import { relaxationsOf } from './strategies/relaxation.js';
import { Sections } from './strategies/sections.js';
import type { Brief, Setting, Strategy } from './strategy.js';

export const searchFor = (brief: Brief, firstLevel?: number): Search => new Search(brief, strategiesFor, firstLevel);

/** The strategies that apply to a problem. Which of them get the work is for the scheduler to find out. */
function strategiesFor(setting: Setting): Strategy[] {
	const { problem, boxes, given, patterns } = setting;
	const closed = isClosed(problem.container);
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
