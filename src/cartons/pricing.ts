// What a parcel costs, and so what the choice of cartons minimises.
import type { ContainerFigures } from '../api/carton-types.js';
import type { ResolvedCarton } from '../api/check-cartons.js';
import type { ResolvedOptions } from '../api/options.js';
import { dimensionalWeight } from '../api/tariff.js';
import { tidied } from '../api/weights.js';
import { product, type Vec3 } from '../math/vector.js';

/** The price for contents of up to `limit` kilograms. */
export interface Tier {
	limit: number;
	price: number;
}

/** A kind of carton, or a plain fixed container. */
export type Box = Partial<ResolvedCarton> & { size: Vec3 };

/** Infinite beyond the last tier. */
export const priceAt = (tiers: readonly Tier[], weight: number): number =>
	tiers.find(({ limit }) => weight <= limit)?.price ?? Infinity;

/** Prices have twelve digits, so this is below the price and above any lower one. */
export const justBelow = (price: number): number => price * (1 - 1e-13) - Number.MIN_VALUE;

/** For each box its tiers, lightest first. One that the carrier would not take even empty has none. */
export function tiersOf(boxes: readonly Box[], options: ResolvedOptions, itemCount: number): Tier[][] {
	const { rates, parcelCost } = options;
	const bulkOf = (box: Box): number => (options.dimDivisor ? dimWeightOf(box, options) : tidied(product(box.size)));
	// Without prices, the bulk of the cartons counts, and a parcel as more than all the bulk that it could save.
	const hasPrices = rates || parcelCost || boxes.some(({ cost }) => cost !== undefined);
	const perParcel = parcelCost ?? (hasPrices || !options.overflow ? 0 : itemCount * Math.max(...boxes.map(bulkOf)));
	return boxes.map((box) => {
		const { tare = 0, maxWeight = Infinity, cost = hasPrices ? 0 : bulkOf(box) } = box;
		const least = Math.max(tare, dimWeightOf(box, options));
		const steps = rates ?? [{ upTo: Infinity, price: 0 }];
		return steps
			.filter(({ upTo }, k) => upTo >= least && (!k || steps[k - 1].upTo < Math.max(maxWeight, least)))
			.map(({ upTo, price }) => ({
				limit: tidied(Math.min(upTo, maxWeight) - tare),
				price: tidied(cost + perParcel + price),
			}));
	});
}

/** What a packed carton is billed as. `weight` is that of its contents, if it is known. */
export function billOf(box: Box, weight: number | undefined, options: ResolvedOptions): Partial<ContainerFigures> {
	const { rates, parcelCost, dimDivisor } = options;
	const { tare, outerSize, cost } = box;
	const isBilled = weight !== undefined && (rates || dimDivisor || tare !== undefined);
	const billedWeight = isBilled ? Math.max(tidied(weight + (tare ?? 0)), dimWeightOf(box, options)) : undefined;
	const postage = rates?.find(({ upTo }) => (billedWeight ?? Infinity) <= upTo)?.price;
	const hasPrice = rates ? postage !== undefined : (parcelCost || cost) !== undefined;
	return {
		...(tare !== undefined && { tare }),
		...(outerSize && { outerSize }),
		...(billedWeight !== undefined && { billedWeight }),
		...(postage !== undefined && { postage }),
		...(hasPrice && { price: tidied((cost ?? 0) + (parcelCost ?? 0) + (postage ?? 0)) }),
	};
}

/** The least that two sets of cartons can cost together, for each weight that could be split freely between them. */
export function jointTiers(first: readonly Tier[], second: readonly Tier[]): Tier[] {
	const all = first.flatMap((a) =>
		second.map((b) => ({ limit: tidied(a.limit + b.limit), price: tidied(a.price + b.price) })),
	);
	const cheapest: Tier[] = [];
	for (const tier of all.sort((a, b) => a.price - b.price || b.limit - a.limit)) {
		if (tier.limit > (cheapest.at(-1)?.limit ?? -Infinity)) cheapest.push(tier);
	}
	return cheapest;
}

const dimWeightOf = (box: Box, options: ResolvedOptions): number =>
	dimensionalWeight(options, box.outerSize ?? box.size);
