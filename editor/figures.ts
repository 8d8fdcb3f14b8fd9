// How figures and reasons are worded on every page.

import type { UnplacedItem } from '../src/api/types.js';
import type { Vec3 } from '../src/math/vector.js';
import { overallFill, type PackReport } from '../transforms/report.js';

export const UNPLACED_REASONS: Record<UnplacedItem['reason'], string> = {
	'too-large': 'too large',
	'too-heavy': 'too heavy',
	'no-room': 'no room left',
	'weight-limit': 'over the weight limit',
};

export const rounded = (value: number, digits = 4): string =>
	value.toLocaleString('en-US', { maximumSignificantDigits: digits });

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

export const fillText = (report: PackReport): string => percent(overallFill(report));

export const sizeText = (size: readonly number[]): string => size.map((side) => rounded(side)).join(' × ');

export const costText = (cost: number): string =>
	cost.toLocaleString('en-US', { minimumFractionDigits: Number.isInteger(cost) ? 0 : 2, maximumFractionDigits: 6 });

export const weightText = (kilograms: number): string =>
	kilograms < 1 ? `${rounded(1000 * kilograms, 3)} g` : `${rounded(kilograms)} kg`;

/** Containers up to these many metres and cubic metres are measured in centimetres and litres. */
const SMALL = { side: 3, volume: 1 };

/** Words glTF's metres in the unit that suits the containers. */
export class Units {
	private readonly isSmall: boolean;

	constructor(containers: readonly { size: Vec3 }[]) {
		this.isSmall = containers.every(
			({ size: [x, y, z] }) => Math.max(x, y, z) <= SMALL.side && x * y * z <= SMALL.volume,
		);
	}

	size(metres: readonly number[]): string {
		const sides = metres.map((side) => rounded(this.isSmall ? 100 * side : side, 3));
		return `${sides.join(' × ')} ${this.isSmall ? 'cm' : 'm'}`;
	}

	volume(cubicMetres: number): string {
		return this.isSmall ? `${rounded(1000 * cubicMetres, 3)} L` : `${rounded(cubicMetres, 3)} m³`;
	}
}
