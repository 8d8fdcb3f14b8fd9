// How figures and reasons are worded on every page.
import type { Vec3 } from '../src/math/vector.js';
import type { UnplacedItem } from '../src/types.js';

export const UNPLACED_REASONS: Record<UnplacedItem['reason'], string> = {
	'too-large': 'too large',
	'too-heavy': 'too heavy',
	'no-room': 'no room left',
	'weight-limit': 'over the weight limit',
};

export const rounded = (value: number, digits = 4): string =>
	value.toLocaleString('en-US', { maximumSignificantDigits: digits });

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

export const sizeText = (size: readonly number[]): string => size.map((side) => rounded(side)).join(' × ');

export const weightText = (kilograms: number): string =>
	kilograms < 1 ? `${rounded(1000 * kilograms, 3)} g` : `${rounded(kilograms)} kg`;

/** Containers up to this many metres long are measured in centimetres and litres. */
const LONGEST_IN_CENTIMETRES = 3;

/** Words glTF's metres in the unit that suits the containers. */
export class Units {
	private readonly isSmall: boolean;

	constructor(containers: readonly { size: Vec3 }[]) {
		this.isSmall = containers.every(({ size }) => Math.max(...size) <= LONGEST_IN_CENTIMETRES);
	}

	size(metres: readonly number[]): string {
		const sides = metres.map((side) => rounded(this.isSmall ? 100 * side : side, 3));
		return `${sides.join(' × ')} ${this.isSmall ? 'cm' : 'm'}`;
	}

	volume(cubicMetres: number): string {
		return this.isSmall ? `${rounded(1000 * cubicMetres, 3)} L` : `${rounded(cubicMetres, 3)} m³`;
	}
}
