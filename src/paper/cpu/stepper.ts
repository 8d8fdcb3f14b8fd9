import { CLIP_EPSILON, type PaperConstants } from '../../api/paper-constants.js';
import { type Bounds, boxOf } from '../../geometry/bounds.js';
import type { Body } from '../scene.js';
import { adamCorrections, type Device, LOSS_NAMES, learningRates, type Reading, type Stepper } from '../stepper.js';
import { Objective } from './objective.js';

class CpuStepper implements Stepper {
	private readonly objective: Objective;
	private readonly values: Float64Array;
	private readonly rates: Float64Array;
	/** Adam's running means of each parameter's gradient and of its square. */
	private readonly mean: Float64Array;
	private readonly meanSquare: Float64Array;
	private readonly unreadLosses: number[] = [];
	private overlap = 0;
	private steps = 0;

	constructor(
		bodies: readonly Body[],
		parameters: Float64Array,
		private readonly constants: PaperConstants,
	) {
		this.objective = new Objective(bodies, constants);
		this.values = parameters.slice();
		this.rates = learningRates(bodies.length, constants);
		this.mean = new Float64Array(parameters.length);
		this.meanSquare = new Float64Array(parameters.length);
	}

	step(container: Bounds, rateScale: number): void {
		const { values, rates, mean, meanSquare } = this;
		const { clipNorm, adamBeta1, adamBeta2, adamEpsilon } = this.constants;
		const losses = this.objective.evaluate(values, container);
		this.unreadLosses.push(LOSS_NAMES.reduce((sum, name) => sum + losses[name], 0));
		this.overlap = losses.overlap;

		// Algorithm 1, line 8.
		const { gradient } = this.objective;
		let squaredNorm = 0;
		for (let p = 0; p < gradient.length; p++) squaredNorm += gradient[p] * gradient[p];
		const clip = Math.min(1, clipNorm / (Math.sqrt(squaredNorm) + CLIP_EPSILON));
		const [first, second] = adamCorrections(this.constants, ++this.steps);
		for (let p = 0; p < values.length; p++) {
			const slope = clip * gradient[p];
			mean[p] = adamBeta1 * mean[p] + (1 - adamBeta1) * slope;
			meanSquare[p] = adamBeta2 * meanSquare[p] + (1 - adamBeta2) * slope * slope;
			values[p] -= (rateScale * rates[p] * mean[p]) / first / (Math.sqrt(meanSquare[p] / second) + adamEpsilon);
		}
	}

	async read(): Promise<Reading> {
		return { losses: this.unreadLosses.splice(0), overlap: this.overlap, bounds: boxOf(this.objective.boxes) };
	}

	async parameters(): Promise<Float64Array> {
		return this.values;
	}

	/** The state is plain arrays, which the garbage collector frees. */
	dispose(): void {}
}

export const CPU_DEVICE: Device = {
	name: 'cpu (hand-written gradients)',
	createStepper: (bodies, parameters, constants) => new CpuStepper(bodies, parameters, constants),
};
