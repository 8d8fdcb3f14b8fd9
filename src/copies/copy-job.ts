// A job in which each item stands as often as it is to be packed.
import { COPIES_EXPECTED, checkBounded, checkMax, isCopies } from '../api/copies.js';
import { PackError } from '../api/errors.js';
import { LIMITS } from '../api/limits.js';
import type { OptionLabel, ResolvedOptions } from '../api/options.js';
import type { Copies, PackItem } from '../api/types.js';
import type { Job } from '../model/state-problem.js';
import { itemLabel } from '../shapes/mesh-library.js';

export const grouped = (amount: number): string => amount.toLocaleString('en-US');

/** Each item's own count, or else the option's. */
export function copiesOf(
	items: readonly PackItem[],
	options: ResolvedOptions,
	hasVessel: boolean,
	label: OptionLabel,
): Copies[] {
	if (options.copies === 'max') checkBounded(options, hasVessel, `${label('copies')} max`, label);
	const all = items.map(({ copies = options.copies }, index) => {
		const subject = (): string => `The copies of ${itemLabel(items[index], index)}`;
		if (!isCopies(copies)) {
			throw new PackError(
				'INVALID_OPTION',
				`${subject()} must be ${COPIES_EXPECTED}, but are ${JSON.stringify(copies)}.`,
			);
		}
		if (copies === 'max') checkMax(options, `${subject()} are max, which`, label);
		if (copies === 'max') checkBounded(options, hasVessel, `${subject()} are max, which`, label);
		return copies;
	});
	const apart = items.findIndex(({ shipsAlone }) => shipsAlone);
	if (apart >= 0 && all.includes('max')) {
		const problem = `${itemLabel(items[apart], apart)} ships alone, so max copies cannot fill one carton with it.`;
		throw new PackError('INVALID_OPTION', problem);
	}
	const total = leastCounts(all).reduce((sum, count) => sum + count, 0);
	if (total <= LIMITS.items) return all;
	const problem = `With their copies there are ${grouped(total)} items, and the limit is ${grouped(LIMITS.items)}.`;
	throw new PackError('LIMIT_EXCEEDED', problem);
}

/** Every item is in the result at least once, if only as one that did not fit. */
export const leastCounts = (copies: readonly Copies[]): number[] =>
	copies.map((count) => (count === 'max' ? 1 : count));

/** The items in turn, each until its count is reached. */
export function inTurn(counts: readonly number[]): number[] {
	const order: number[] = [];
	for (let left = [...counts.keys()], round = 0; left.length; round++) {
		left = left.filter((item) => counts[item] > round);
		for (const item of left) order.push(item);
	}
	return order;
}

/** The job whose item `k` is this one's item `copyOf[k]`. */
export function copyJob({ shapes, options, alone, site, cartonSites, ...lists }: Job, copyOf: readonly number[]): Job {
	const copied = Object.entries(lists).map(([name, list]) => [name, copyOf.map((item) => list[item])]);
	const isAlone = new Set(alone);
	const apart = [...copyOf.keys()].filter((copy) => isAlone.has(copyOf[copy]));
	return { shapes, options, site, cartonSites, alone: apart, ...Object.fromEntries(copied) };
}
