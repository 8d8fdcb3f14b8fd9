// How figures and reasons are worded on every page.

import { METRES_PER } from '../src/api/lengths.js';
import type { LengthUnit, UnplacedItem } from '../src/api/types.js';
import type { Vec3 } from '../src/math/vector.js';
import { overallFill, type PackReport } from '../transforms/report.js';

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

export const costText = (cost: number): string =>
	cost.toLocaleString('en-US', { minimumFractionDigits: Number.isInteger(cost) ? 0 : 2, maximumFractionDigits: 6 });

export const weightText = (kilograms: number): string =>
	kilograms < 1 ? `${rounded(1000 * kilograms, 3)} g` : `${rounded(kilograms)} kg`;

/** Containers up to these many metres and cubic metres are measured in centimetres and litres. */
const SMALL = { side: 3, volume: 1 };

/** Words lengths of the scene: in its own unit, or if that is the metre, in the unit that suits the containers. */
export class Units {
	private readonly shown: LengthUnit;
	/** Shown units in one of the scene's. */
	private readonly factor: number;
	private readonly isSmall: boolean;

	constructor(
		containers: readonly { size: Vec3 }[],
		private readonly unit: LengthUnit,
	) {
		this.isSmall = containers.every(({ size }) => {
			const [x, y, z] = size.map((side) => side * METRES_PER[unit]);
			return Math.max(x, y, z) <= SMALL.side && x * y * z <= SMALL.volume;
		});
		this.shown = unit === 'm' && this.isSmall ? 'cm' : unit;
		this.factor = METRES_PER[unit] / METRES_PER[this.shown];
	}

	size(sides: readonly number[]): string {
		// Three digits would round 1,234 mm to tens.
		const digits = (value: number): number => Math.max(3, Math.min(String(Math.round(value)).length, 6));
		const texts = sides.map((side) => side * this.factor).map((value) => rounded(value, digits(value)));
		return `${texts.join(' × ')} ${this.shown}`;
	}

	volume(volume: number): string {
		if (this.unit === 'in') return `${rounded(volume, 3)} in³`;
		const cubicMetres = volume * METRES_PER[this.unit] ** 3;
		return this.isSmall ? `${rounded(1000 * cubicMetres, 3)} L` : `${rounded(cubicMetres, 3)} m³`;
	}
}
