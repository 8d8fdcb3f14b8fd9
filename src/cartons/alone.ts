// Items that get a carton to themselves.
import { PackError } from '../api/errors.js';
import type { OptionLabel, ResolvedOptions } from '../api/options.js';
import type { PackItem } from '../api/types.js';
import { itemLabel } from '../shapes/mesh-library.js';
import type { Choice } from './choice.js';
import { CARTON_CONFIG } from './config.js';
import { cheapestFirst } from './fill.js';

/** Their indices. Throws if there is only one container for them and other items. */
export function shippedAlone(
	items: readonly PackItem[],
	{ cartons, overflow }: ResolvedOptions,
	label: OptionLabel = (name) => name,
	hasCopies = false,
): number[] {
	return items.flatMap((item, index) => {
		const { shipsAlone = false } = item;
		if (typeof shipsAlone !== 'boolean') {
			throw new PackError('INVALID_OPTION', `shipsAlone of ${itemLabel(item, index)} must be true or false.`);
		}
		if (shipsAlone && (items.length > 1 || hasCopies) && !cartons && !overflow) {
			const needs = `${label('cartons')} or ${label('overflow')}`;
			throw new PackError('INVALID_OPTION', `To ship ${itemLabel(item, index)} alone needs ${needs}.`);
		}
		return shipsAlone ? [index] : [];
	});
}

/** Gives each the cheapest carton that is left. The largest goes first, as it has the fewest to choose from. */
export async function packApart(choice: Choice): Promise<void> {
	const { stock, trials } = choice;
	for (const item of (stock.job.alone ?? []).toSorted((a, b) => stock.items[b].bulk - stock.items[a].bulk)) {
		for (const carton of cheapestFirst(choice, [item])) {
			if (!stock.fitsInside(item, carton)) continue;
			const load = await trials.prove(await trials.asShapes(carton, [item], CARTON_CONFIG.firstLevel));
			if (!load.items.length) continue;
			choice.apart.push(load);
			break;
		}
	}
}
