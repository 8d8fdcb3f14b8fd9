import type { PaperConstants } from '../api/paper-constants.js';
import type { Bounds } from '../geometry/bounds.js';
import { wholePower } from '../math/portable.js';
import type { Body } from './scene.js';

/** The six terms of equation 3, each with its weight. */
export const LOSS_NAMES = ['overlap', 'boundary', 'contact', 'gravity', 'cohesion', 'centripetal'] as const;
export type Losses<Value = number> = Record<(typeof LOSS_NAMES)[number], Value>;

/** What the schedule and the squeeze need to know. */
export interface Reading {
	/** The total loss of each epoch since the last reading. */
	losses: number[];
	/** The overlap loss of the last epoch. */
	overlap: number;
	/** The box round all items in the last epoch. */
	bounds: Bounds;
}

/** Holds the poses and the optimisers' state on some device, and carries out lines 6 to 8 of Algorithm 1. */
export interface Stepper {
	step(container: Bounds, rateScale: number): void | Promise<void>;
	/** Needs at least one step since the last reading. */
	read(): Promise<Reading>;
	/** N positions, then N triples of Euler angles. */
	parameters(): Promise<ArrayLike<number>>;
	dispose(): void;
}

export interface Device {
	/** Names the back end for the report. */
	name: string;
	createStepper(bodies: readonly Body[], parameters: Float64Array, constants: PaperConstants): Stepper;
}

/** What Adam divides its two moments by at step `count`, because they start from zero. */
export function adamCorrections({ adamBeta1, adamBeta2 }: PaperConstants, count: number): [number, number] {
	return [1 - wholePower(adamBeta1, count), 1 - wholePower(adamBeta2, count)];
}

/** The learning rate of each parameter: one Adam optimiser for the positions and one for the angles. */
export function learningRates(count: number, { translationRate, rotationRate }: PaperConstants): Float64Array {
	return new Float64Array(6 * count).fill(translationRate).fill(rotationRate, 3 * count);
}
