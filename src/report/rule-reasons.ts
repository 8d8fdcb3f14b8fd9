// An item that is left out is reported with the rule that keeps it out, if it would get in without that rule.
import type { PackLayout, UnplacedItem } from '../api/types.js';
import { packBoxes } from '../construct/cuboids/pack-boxes.js';
import { product, type Vec3, vec3 } from '../math/vector.js';
import { isClosed } from '../model/container.js';
import { hasLoadLimits, type Problem } from '../model/problem.js';
import { type Job, stateProblem } from '../model/state-problem.js';

/** The cuboid packer's work in all, for telling whether items would fit but for the loads. */
const TRIALS = { count: 20, work: 5 };

export function withRuleReasons(job: Job, { unplaced, containers }: PackLayout): UnplacedItem[] {
	const { options } = job;
	const hasLimits = job.maxLoads.some((limit) => limit !== undefined);
	if (!unplaced.length || !(options.oneLayer || hasLimits || job.ups.some(Boolean))) return unplaced;
	const sizes = options.cartons?.map(({ size }) => size) ?? [options.container];
	const inEach = (relaxed: Job): Problem[] => sizes.map((size) => stateProblem(relaxed, size));
	const piled = { ...job, options: { ...options, oneLayer: false } };
	const [inPiles, anyWayUp] = [inEach(piled), inEach({ ...piled, ups: [] })];
	const fitsIn = (problems: Problem[], item: number): boolean =>
		problems.some(({ items }) => items[item].orientations.length);

	const [{ size, items: inside }] = containers;
	const whole = stateProblem(job, options.cartons ? size : options.container);
	const byKind = new Map<number, boolean>();
	const isKeptOutByLoads = (item: number): boolean => {
		const { kind } = whole.items[item];
		if (!byKind.has(kind) && byKind.size < TRIALS.count) {
			byKind.set(kind, !isClosed(whole.container) || boxesFit(whole, [...inside, item]));
		}
		return byKind.get(kind) ?? false;
	};
	return unplaced.map(({ item, reason }): UnplacedItem => {
		if (reason === 'too-large' && !fitsIn(inPiles, item))
			return { item, reason: fitsIn(anyWayUp, item) ? 'up' : reason };
		if (reason !== 'too-large' && reason !== 'no-room') return { item, reason };
		// With more cartons to be had, there is no room only if the stock has run out.
		if (options.overflow && reason === 'no-room') return { item, reason };
		if (options.oneLayer) return { item, reason: 'one-layer' };
		return { item, reason: hasLoadLimits(whole) && isKeptOutByLoads(item) ? 'max-load' : reason };
	});
}

function boxesFit({ items, container, clearance }: Problem, members: number[]): boolean {
	const widen = (size: Vec3): Vec3 => vec3((axis) => size[axis] + clearance);
	const boxes = members.map((item) => ({ sizes: items[item].orientations.map(({ size }) => widen(size)), value: 1 }));
	const { placements } = packBoxes({
		boxes,
		limits: widen(container.limits),
		cost: product,
		work: TRIALS.work,
		seed: 0,
	});
	return placements.every(Boolean);
}
