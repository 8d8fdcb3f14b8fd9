// What a carrier bills for a parcel.
import { product, type Vec3 } from '../math/vector.js';
import type { PackRate } from './carton-types.js';
import { PackError } from './errors.js';
import { METRES_PER } from './lengths.js';
import type { LengthUnit, PackMeshesOptions } from './types.js';
import { KILOGRAMS_PER, parseWeight, tidied, WEIGHT_EXPECTED } from './weights.js';

/** In kilograms. */
export interface ResolvedRate extends PackRate {
	upTo: number;
}

export interface Tariff {
	parcelCost: number | undefined;
	/** Lightest first. */
	rates: ResolvedRate[] | undefined;
	dimDivisor: string | undefined;
}

/** Cubic inches to the pound, or cubic centimetres to the kilogram. */
const DIVISOR = /^\s*(\d+(?:\.\d+)?)\s*(in|cm)\s*$/i;

/** `choosesCartons` is whether the call has cartons or overflow. `label` spells an option as the caller knows it. */
export function resolveTariff(
	options: Pick<PackMeshesOptions, 'parcelCost' | 'rates' | 'dimDivisor'>,
	choosesCartons: boolean,
	label: (name: string) => string,
): Tariff {
	const refuse = (name: keyof Tariff, problem: string): never => {
		throw new PackError('INVALID_OPTION', `${label(name)} ${problem}.`);
	};
	const { parcelCost, rates, dimDivisor } = options;
	const isPrice = (value: number): boolean => Number.isFinite(value) && value >= 0;
	for (const name of ['parcelCost', 'rates', 'dimDivisor'] as const) {
		if (options[name] !== undefined && !choosesCartons)
			refuse(name, `needs ${label('cartons')} or ${label('overflow')}`);
	}
	if (parcelCost !== undefined && !isPrice(parcelCost)) {
		refuse('parcelCost', `must be a number of 0 or more, but is ${JSON.stringify(parcelCost)}`);
	}
	if (dimDivisor !== undefined && !(Number(DIVISOR.exec(dimDivisor)?.[1]) > 0)) {
		const expected = 'such as 139in (cubic inches to the pound) or 5000cm (cubic centimetres to the kilogram)';
		refuse('dimDivisor', `must be a number with its unit, ${expected}, but is ${JSON.stringify(dimDivisor)}`);
	}
	if (rates !== undefined && !(Array.isArray(rates) && rates.length)) {
		refuse('rates', 'must be a list of at least one { upTo, price }');
	}
	const steps = rates?.map((rate, index): ResolvedRate => {
		const upTo = parseWeight(rate?.upTo);
		if (Number.isNaN(upTo)) refuse('rates', `needs in entry ${index} an upTo that is ${WEIGHT_EXPECTED}`);
		if (!isPrice(rate.price)) refuse('rates', `needs in entry ${index} a price of 0 or more`);
		return { upTo, price: rate.price };
	});
	steps?.sort((a, b) => a.upTo - b.upTo);
	const twin = steps?.find(({ upTo }, k) => upTo === steps[k - 1]?.upTo);
	if (twin) refuse('rates', `has two prices for ${twin.upTo} kg`);
	return { parcelCost, rates: steps, dimDivisor };
}

/** In kilograms, of a box in scene units. 0 without a divisor. */
export function dimensionalWeight({ dimDivisor = '', unit }: Tariff & { unit: LengthUnit }, outerSize: Vec3): number {
	const [, divisor, side] = DIVISOR.exec(dimDivisor.toLowerCase()) ?? [];
	if (!divisor) return 0;
	const factor = METRES_PER[unit] / METRES_PER[side as LengthUnit];
	const volume = product(outerSize) * factor * factor * factor;
	return tidied((volume / Number(divisor)) * KILOGRAMS_PER[side === 'in' ? 'lb' : 'kg']);
}
