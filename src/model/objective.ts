// Orders layouts, and bounds how good one can be.
import { product, vec3 } from '../math/vector.js';
import { containerVolume, isClosed, openAxes } from './container.js';
import type { Layout, Packing } from './layout.js';
import { needsStacks, type Problem, type ProblemItem } from './problem.js';
import { isOpenAtSide } from './site.js';

/** A packing this near a bound has reached it: the rest is the rounding of vertices and the gaps between items. */
const AT_BOUND = 5e-4;

/** Rows are quicker to load than a jumble, so a regular packing may take this many times the volume. */
export const REGULAR_ALLOWANCE = 1.01;

export function placedValue({ items }: Problem, { present }: Pick<Layout, 'present'>): number {
	return items.reduce((sum, { value }, item) => sum + present[item] * value, 0);
}

/** Container volume for each unit of value placed. One number by which unproven layouts can be compared. */
export const lossOf = (problem: Problem, layout: Layout): number =>
	containerVolume(problem.container, layout.extent) / placedValue(problem, layout);

/** A packing in which no item stands counts as this share larger. */
const INSTABILITY = 0.3;

/** Its volume, and more for each item that does not stand. */
export const costOf = ({ volume, unstable, present }: Packing): number =>
	volume * (1 + (INSTABILITY * unstable.length) / present.length);

const rankOf = (packing: Packing): number => costOf(packing) / (packing.isRegular ? REGULAR_ALLOWANCE : 1);

/** Whether an item that does not stand is as good as left out, since it would fall off a shelf. */
const spills = (problem: Problem): boolean => needsStacks(problem) || isOpenAtSide(problem.container);

/** Of the items that stand. */
export const standingValue = ({ items }: Problem, { value, unstable }: Packing): number =>
	unstable.reduce((rest, item) => rest - items[item].value, value);

/** On a site that cannot take all, about this share of the items that do not stand yet are lost as they come to rest. */
const LOST_IN_SETTLING = 0.12;

function worthOf(problem: Problem, packing: Packing): number {
	const isFullSite = problem.container.site && !isComplete(problem, packing);
	const lost = spills(problem) ? 1 : isFullSite ? LOST_IN_SETTLING : 0;
	return packing.value - (lost && lost * (packing.value - standingValue(problem, packing)));
}

/** By what share a packing's loss is above the bound. */
export const headroomOf = (problem: Problem, packing: Packing): number =>
	containerVolume(problem.container, packing.extent) / worthOf(problem, packing) / lossBound(problem) - 1;

export function isBetter(problem: Problem, packing: Packing, than: Packing | undefined): boolean {
	if (!than) return true;
	const gain = worthOf(problem, packing) - worthOf(problem, than) || rankOf(than) - rankOf(packing);
	if (gain) return gain > 0;
	// Any fixed rule will do for a tie, as long as it ignores which arrived first.
	const differs = packing.poses.findIndex((entry, at) => entry !== than.poses[at]);
	return differs >= 0 && packing.poses[differs] < than.poses[differs];
}

/** No layout has a lower `lossOf`. */
export function lossBound({ items: all, container }: Problem): number {
	const items = all.filter(({ orientations }) => orientations.length);
	const sumOf = (measure: 'value' | 'solidVolume'): number => items.reduce((sum, item) => sum + item[measure], 0);
	if (isClosed(container)) {
		const capacity = product(container.limits) * (1 + AT_BOUND);
		const { solidVolume, value } = items[0] ?? { solidVolume: 0, value: 0 };
		const areEqual = items.every((item) => item.solidVolume === solidVolume && item.value === value);
		const hollow = sumOf('value') - sumOf('solidVolume');
		const most = areEqual ? Math.floor(capacity / solidVolume) * value : product(container.limits) + hollow;
		return containerVolume(container, container.limits) / Math.min(most, sumOf('value'));
	}
	// With a fixed side, an item may need less length slanted than it does in its smallest box.
	const alone = ({ orientations }: ProblemItem): number =>
		Math.min(...orientations.map(({ size }) => product(vec3((k) => size[k] + 2 * container.padding))));
	const largest = openAxes(container).length < 3 ? 0 : items.reduce((most, item) => Math.max(most, alone(item)), 0);
	return Math.max(largest, sumOf('solidVolume')) / sumOf('value');
}

/** Of those in which every item stands. The first wins a tie. */
export const fullestSteady = (packings: (Packing | undefined)[]): Packing | undefined =>
	packings.reduce((a, b) => (b && !b.unstable.length && b.value > (a?.value ?? 0) ? b : a), undefined);

export const isComplete = ({ items }: Problem, { present }: Pick<Layout, 'present'>): boolean =>
	items.every(({ orientations }, item) => present[item] || !orientations.length);

/** Whether no search could do better. */
export function isOptimal(problem: Problem, packing: Packing): boolean {
	const isAtBound = (slack: number): boolean => lossOf(problem, packing) <= lossBound(problem) * (1 + slack);
	if (!isClosed(problem.container)) return isComplete(problem, packing) && (!packing.value || isAtBound(AT_BOUND));
	if (spills(problem) && packing.unstable.length) return false;
	if (isComplete(problem, packing)) return true;
	// However little an item is worth, it is not given up while there is room for all.
	const solid = problem.items.reduce((sum, item) => sum + (item.orientations.length && item.solidVolume), 0);
	return solid > product(problem.container.limits) * (1 + AT_BOUND) && isAtBound(AT_BOUND);
}
