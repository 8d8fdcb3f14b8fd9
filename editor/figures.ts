// How figures and reasons are worded on every page.

import { METRES_PER } from '../src/api/lengths.js';
import type { LengthUnit, UnplacedItem } from '../src/api/types.js';
import { KILOGRAMS_PER } from '../src/api/weights.js';
import type { Vec3 } from '../src/math/vector.js';
import { type ListUnits, overallFill, type PackReport } from '../transforms/report.js';

export const UNPLACED_REASONS: Record<UnplacedItem['reason'], string> = {
	'too-large': 'too large',
	'too-heavy': 'too heavy',
	'no-room': 'no room left',
	'weight-limit': 'over the weight limit',
	up: 'too large with an allowed side up',
	'one-layer': 'no room on the floor',
	'max-load': 'no place without too much load on an item',
};

export const rounded = (value: number, digits = 4): string =>
	value.toLocaleString('en-US', { maximumSignificantDigits: digits });

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

export const fillText = (report: PackReport): string => percent(overallFill(report));

/** In scene units. Metres are only assumed, so they are not named. */
export const sizeText = (size: readonly number[], unit: LengthUnit = 'm'): string =>
	size.map((side) => rounded(side)).join(' × ') + (unit === 'm' ? '' : ` ${unit}`);

export function costText(cost: number, { currency = '' }: ListUnits = {}): string {
	const minimumFractionDigits = Number.isInteger(cost) && !currency ? 0 : 2;
	const amount = cost.toLocaleString('en-US', { minimumFractionDigits, maximumFractionDigits: 6 });
	if (/\p{Sc}/u.test(currency)) return currency.toUpperCase() + amount;
	return `${amount} ${currency.length === 3 ? currency.toUpperCase() : currency}`.trim();
}

/** Metric unless the lists are in pounds, or in ounces, which from a pound on read as `2 lb 4 oz`. */
export function weightText(kilograms: number, { weight }: ListUnits = {}): string {
	if (weight === 'lb') return `${rounded(kilograms / KILOGRAMS_PER.lb, 3)} lb`;
	if (weight !== 'oz') return kilograms < 1 ? `${rounded(1000 * kilograms, 3)} g` : `${rounded(kilograms)} kg`;
	const tenths = Math.round((10 * kilograms) / KILOGRAMS_PER.oz);
	if (tenths < 160) return `${rounded(kilograms / KILOGRAMS_PER.oz, 3)} oz`;
	return `${Math.floor(tenths / 160)} lb${tenths % 160 ? ` ${(tenths % 160) / 10} oz` : ''}`;
}

/** Containers up to these many metres and cubic metres are measured in centimetres and litres. */
const SMALL = { side: 3, volume: 1 };

/** Words lengths of the scene: in the unit of the shop's lists, or else in its own. The metre gives way to one that suits. */
export class Units {
	private readonly shown: LengthUnit;
	/** Shown units in one of the scene's. */
	private readonly factor: number;
	private readonly isSmall: boolean;

	constructor(
		containers: readonly { size: Vec3 }[],
		private readonly unit: LengthUnit,
		listed?: LengthUnit,
	) {
		this.isSmall = containers.every(({ size }) => {
			const [x, y, z] = size.map((side) => side * METRES_PER[unit]);
			return Math.max(x, y, z) <= SMALL.side && x * y * z <= SMALL.volume;
		});
		this.shown = listed ?? (unit === 'm' && this.isSmall ? 'cm' : unit);
		this.factor = METRES_PER[unit] / METRES_PER[this.shown];
	}

	size(sides: readonly number[]): string {
		// Three digits would round 1,234 mm to tens.
		const digits = (value: number): number =>
			Math.max(this.shown === 'in' && value >= 10 ? 4 : 3, Math.min(String(Math.round(value)).length, 6));
		const texts = sides.map((side) => side * this.factor).map((value) => rounded(value, digits(value)));
		return `${texts.join(' × ')} ${this.shown}`;
	}

	volume(volume: number): string {
		if (this.shown === 'in') return `${rounded(volume * this.factor ** 3, 3)} in³`;
		const cubicMetres = volume * METRES_PER[this.unit] ** 3;
		return this.isSmall ? `${rounded(1000 * cubicMetres, 3)} L` : `${rounded(cubicMetres, 3)} m³`;
	}
}
