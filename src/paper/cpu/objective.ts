import { type PaperConstants, SQUARED_DISTANCE_FLOOR } from '../../api/paper-constants.js';
import { type Bounds, middleOf } from '../../geometry/bounds.js';
import { type Body, volumeShares } from '../scene.js';
import type { Losses } from '../stepper.js';
import { PairLosses } from './pair-losses.js';
import { TurningHull } from './turning-hull.js';

/** Equation 3 and its gradient, differentiated by hand. Parameters are N positions, then N angle triples. */
export class Objective {
	/** B⁻ and B⁺: low x, y, z and high x, y, z of each item, as last evaluated. */
	readonly boxes: Float64Array;
	/** The gradient of the total loss by each parameter, as last evaluated. */
	readonly gradient: Float64Array;
	/** The gradient by each number of `boxes`. */
	private readonly byFace: Float64Array;
	/** v_i / Σ v. */
	private readonly shares: number[];
	private readonly hulls: TurningHull[];
	private readonly pairs: PairLosses;

	constructor(
		bodies: readonly Body[],
		private readonly constants: PaperConstants,
	) {
		this.boxes = new Float64Array(6 * bodies.length);
		this.byFace = new Float64Array(6 * bodies.length);
		this.gradient = new Float64Array(6 * bodies.length);
		this.shares = volumeShares(bodies);
		this.hulls = bodies.map((body) => new TurningHull(body));
		this.pairs = new PairLosses(this.boxes, this.byFace, constants);
	}

	evaluate(parameters: Float64Array, container: Bounds): Losses {
		const { boxes, byFace, gradient, hulls } = this;
		const angles = 3 * hulls.length;
		for (let i = 0; i < hulls.length; i++) {
			const at = angles + 3 * i;
			hulls[i].turn(parameters[at], parameters[at + 1], parameters[at + 2], boxes, 6 * i);
			for (let face = 0; face < 6; face++) boxes[6 * i + face] += parameters[3 * i + (face % 3)];
		}
		byFace.fill(0);
		gradient.fill(0);
		const losses: Losses = {
			overlap: 0,
			boundary: this.boundary(container),
			contact: 0,
			gravity: 0,
			cohesion: this.cohesion(parameters),
			centripetal: this.centripetal(parameters, container),
		};
		this.pairs.evaluate(losses);
		for (let i = 0; i < hulls.length; i++) {
			for (let face = 0; face < 6; face++) gradient[3 * i + (face % 3)] += byFace[6 * i + face];
			hulls[i].angleGradient(byFace, 6 * i, gradient, angles + 3 * i);
		}
		return losses;
	}

	/** Equation 5. */
	private boundary({ low, high }: Bounds): number {
		const { boxes, byFace } = this;
		const { boundaryWeight, boundaryWall, boundaryGround } = this.constants;
		let loss = 0;
		const penalise = (face: number, overshoot: number, factor: number): void => {
			loss += boundaryWeight * factor * overshoot * overshoot;
			byFace[face] += 2 * boundaryWeight * factor * overshoot;
		};
		for (let at = 0; at < boxes.length; at += 6) {
			for (let k = 0; k < 3; k++) {
				if (boxes[at + k] < low[k]) penalise(at + k, boxes[at + k] - low[k], boundaryWall);
				if (boxes[at + 3 + k] > high[k]) penalise(at + 3 + k, boxes[at + 3 + k] - high[k], boundaryWall);
			}
			if (boxes[at + 1] < 0) penalise(at + 1, boxes[at + 1], boundaryGround);
		}
		return loss;
	}

	/** Equation 9, left. */
	private cohesion(parameters: Float64Array): number {
		const { shares, gradient } = this;
		const centre = [0, 0, 0];
		for (let at = 0; at < 3 * shares.length; at++) centre[at % 3] += shares[(at / 3) | 0] * parameters[at];
		const netPull = [0, 0, 0];
		const loss = this.attract(parameters, centre, 1, this.constants.cohesionWeight, netPull);
		// The centre moves with every item.
		for (let at = 0; at < 3 * shares.length; at++) gradient[at] -= shares[(at / 3) | 0] * netPull[at % 3];
		return loss;
	}

	/** Equation 9, right. */
	private centripetal(parameters: Float64Array, container: Bounds): number {
		return this.attract(parameters, middleOf(container), 0, this.constants.centripetalWeight, [0, 0, 0]);
	}

	/** The weighted sum of distances to `target`, with y counted `height` times. Sums the gradients in `netPull`. */
	private attract(
		parameters: Float64Array,
		target: number[],
		height: number,
		weight: number,
		netPull: number[],
	): number {
		const offset = new Float64Array(3);
		let loss = 0;
		for (let at = 0; at < 3 * this.hulls.length; at += 3) {
			let squared = SQUARED_DISTANCE_FLOOR;
			for (let k = 0; k < 3; k++) {
				offset[k] = (parameters[at + k] - target[k]) * (k === 1 ? height : 1);
				squared += offset[k] * offset[k];
			}
			const distance = Math.sqrt(squared);
			loss += weight * distance;
			for (let k = 0; k < 3; k++) {
				const slope = (weight * offset[k]) / distance;
				this.gradient[at + k] += slope;
				netPull[k] += slope;
			}
		}
		return loss;
	}
}
