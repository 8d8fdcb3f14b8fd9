import { CLIP_EPSILON, type PaperConstants } from '../../api/paper-constants.js';
import type { Bounds } from '../../geometry/bounds.js';
import { pointAt } from '../../math/vector.js';
import type { Body } from '../scene.js';
import { adamCorrections, type Device, LOSS_NAMES, learningRates, type Reading, type Stepper } from '../stepper.js';
import { TensorObjective } from './objective.js';
import type { Tensor, TensorFlow } from './tensorflow.js';

/** A TensorFlow.js whose current back end is the one to run on. */
export interface TensorBackend {
	tf: TensorFlow;
	name: string;
	/** Waits until the device has done the work queued so far, so that a request to stop is not met late. */
	drain?: () => Promise<unknown>;
}

/** Each [2N, 3]: the parameters, and Adam's running means of their gradient and of its square. */
type State = Record<'values' | 'mean' | 'meanSquare', Tensor>;

class TensorStepper implements Stepper {
	private readonly objective: TensorObjective;
	private readonly rates: Tensor;
	private state: State;
	/** The six losses of each epoch since the last reading, still on the device. */
	private readonly unreadLosses: Tensor[] = [];
	private bounds: Tensor[] = [];
	private steps = 0;

	constructor(
		private readonly backend: TensorBackend,
		bodies: readonly Body[],
		parameters: Float64Array,
		private readonly constants: PaperConstants,
	) {
		const { tf } = backend;
		const shape = [2 * bodies.length, 3];
		this.objective = new TensorObjective(tf, bodies, constants);
		this.rates = tf.tensor(Float32Array.from(learningRates(bodies.length, constants)), shape);
		const values = tf.tensor(Float32Array.from(parameters), shape);
		this.state = { values, mean: tf.zeros(shape), meanSquare: tf.zeros(shape) };
	}

	async step(container: Bounds, rateScale: number): Promise<void> {
		const { tf, drain } = this.backend;
		const previous = [this.state, this.bounds];
		this.state = tf.tidy(() => {
			const { losses, bounds, gradient } = this.objective.evaluate(this.state.values, container);
			this.unreadLosses.push(losses);
			this.bounds = [bounds];
			return this.adam(gradient, rateScale);
		});
		tf.dispose(previous);
		await drain?.();
	}

	/** One read-back, of the bounds followed by all unread losses. */
	async read(): Promise<Reading> {
		const { tf } = this.backend;
		const joined = tf.tidy(() => tf.concat([tf.reshape(this.bounds[0], [6]), ...this.unreadLosses]));
		tf.dispose(this.unreadLosses.splice(0));
		const numbers = await joined.data().finally(() => joined.dispose());
		const losses: number[] = [];
		for (let at = 6; at < numbers.length; at += LOSS_NAMES.length) {
			losses.push(LOSS_NAMES.reduce((sum, _, term) => sum + numbers[at + term], 0));
		}
		const overlap = numbers[numbers.length - LOSS_NAMES.length + LOSS_NAMES.indexOf('overlap')];
		return { losses, overlap, bounds: { low: pointAt(numbers, 0), high: pointAt(numbers, 1) } };
	}

	parameters(): Promise<ArrayLike<number>> {
		return this.state.values.data();
	}

	dispose(): void {
		this.objective.dispose();
		this.backend.tf.dispose([this.rates, this.state, this.unreadLosses, this.bounds]);
	}

	/** Algorithm 1, line 8. */
	private adam(gradient: Tensor, rateScale: number): State {
		const { tf } = this.backend;
		const { clipNorm, adamBeta1, adamBeta2, adamEpsilon } = this.constants;
		const norm = tf.sqrt(tf.sum(tf.square(gradient)));
		const slope = tf.mul(gradient, tf.minimum(1, tf.div(clipNorm, tf.add(norm, CLIP_EPSILON))));
		const blend = (old: Tensor, fresh: Tensor, beta: number): Tensor =>
			tf.add(tf.mul(old, beta), tf.mul(fresh, 1 - beta));
		const mean = blend(this.state.mean, slope, adamBeta1);
		const meanSquare = blend(this.state.meanSquare, tf.square(slope), adamBeta2);
		const [first, second] = adamCorrections(this.constants, ++this.steps);
		const direction = tf.div(mean, tf.add(tf.sqrt(tf.div(meanSquare, second)), adamEpsilon));
		const values = tf.sub(this.state.values, tf.mul(direction, tf.mul(this.rates, rateScale / first)));
		return { values, mean, meanSquare };
	}
}

export function tensorDevice(backend: TensorBackend): Device {
	return {
		name: backend.name,
		createStepper: (bodies, parameters, constants) => new TensorStepper(backend, bodies, parameters, constants),
	};
}
