import type { PackReport } from '../../transforms/report.js';
import { count, listSome, quote } from '../../transforms/wording.js';

/** How many copies of each item went in, and how many items each carton would hold. */
export function copyLines({ items, unplaced, options, capacities = [] }: PackReport): string[] {
	if (options.copies !== 'max' && items.every(({ copyOf }) => copyOf === undefined)) return [];
	const counts = items.filter(({ copyOf }) => copyOf === undefined).map(() => 0);
	for (const { id, copyOf = id } of items) counts[copyOf]++;
	for (const { id } of unplaced) counts[items[id].copyOf ?? id]--;
	const each = counts.map((amount, id) => `${amount.toLocaleString('en-US')} of ${quote(items[id].name)}`);
	return [
		`${options.copies === 'max' ? 'Copies that fit' : 'Copies packed'}: ${listSome(each)}.`,
		...capacities.map(({ carton, count: held }) => `  Carton ${quote(carton)} holds ${count(held, 'item')}`),
	];
}
