import { type PaperConstants, SQUARED_DISTANCE_FLOOR } from '../../api/paper-constants.js';
import { type Bounds, middleOf } from '../../geometry/bounds.js';
import { type Body, volumeShares } from '../scene.js';
import { LOSS_NAMES, type Losses } from '../stepper.js';
import { hullTensor, type TensorBoxes, tensorBoxes } from './boxes.js';
import { tensorPairLosses } from './pair-losses.js';
import type { Tensor, TensorFlow } from './tensorflow.js';

export interface TensorEvaluation {
	/** [6]: the losses in the order of `LOSS_NAMES`. */
	losses: Tensor;
	/** [2, 3]: the low and high corners of the box round all items. */
	bounds: Tensor;
	/** The gradient of the total loss, shaped like the parameters. */
	gradient: Tensor;
}

/** Equation 3 as tensors, differentiated automatically. Parameters are [2N, 3]: positions, then angles. */
export class TensorObjective {
	private readonly tensors: Record<'hulls' | 'pads' | 'shares' | 'freedom', Tensor>;

	/** `pairLosses` can be replaced, to compare broadcasting with another way to reach the same sums. */
	constructor(
		private readonly tf: TensorFlow,
		bodies: readonly Body[],
		private readonly constants: PaperConstants,
		private readonly pairLosses = tensorPairLosses,
	) {
		this.tensors = tf.tidy(() => ({
			hulls: hullTensor(tf, bodies),
			pads: tf.tensor(bodies.map(({ pad }) => [pad])),
			shares: tf.tensor(volumeShares(bodies).map((share) => [share])),
			freedom: tf.tensor([...bodies.map(() => [1, 1, 1]), ...bodies.map(({ freedom }) => freedom)]),
		}));
	}

	/** The caller disposes of the three tensors. */
	evaluate(parameters: Tensor, container: Bounds): TensorEvaluation {
		const { tf } = this;
		const { hulls, pads, freedom } = this.tensors;
		// Differentiation frees all that it makes but the gradient, so the other results are kept by hand.
		const kept: Tensor[] = [];
		const total = (all: Tensor): Tensor => {
			const [positions, angles] = tf.split(all, 2);
			const boxes = tensorBoxes(tf, hulls, pads, positions, angles);
			const terms: Losses<Tensor> = {
				...this.pairLosses(tf, boxes, this.constants),
				...this.attractions(positions, container),
				boundary: this.boundary(boxes, container),
			};
			const losses = tf.stack(LOSS_NAMES.map((name) => terms[name]));
			kept.push(tf.keep(tf.clone(losses)));
			kept.push(tf.keep(tf.stack([tf.min(boxes.low, 0), tf.max(boxes.high, 0)])));
			return tf.sum(losses);
		};
		try {
			const gradient = tf.tidy(() => tf.mul(tf.grad(total)(parameters), freedom));
			return { losses: kept[0], bounds: kept[1], gradient };
		} catch (error) {
			tf.dispose(kept);
			throw error;
		}
	}

	dispose(): void {
		this.tf.dispose(this.tensors);
	}

	/** Equation 5. */
	private boundary({ low, high }: TensorBoxes, container: Bounds): Tensor {
		const { tf } = this;
		const { boundaryWeight, boundaryWall, boundaryGround } = this.constants;
		const squared = (overshoot: Tensor): Tensor => tf.sum(tf.square(tf.relu(overshoot)));
		const walls = tf.add(squared(tf.sub(container.low, low)), squared(tf.sub(high, container.high)));
		const ground = squared(tf.mul(low, [0, -1, 0]));
		return tf.add(tf.mul(walls, boundaryWeight * boundaryWall), tf.mul(ground, boundaryWeight * boundaryGround));
	}

	/** Equation 9. */
	private attractions(positions: Tensor, container: Bounds): Pick<Losses<Tensor>, 'cohesion' | 'centripetal'> {
		const { tf } = this;
		const lengths = (offsets: Tensor): Tensor =>
			tf.sum(tf.sqrt(tf.add(tf.sum(tf.square(offsets), 1), SQUARED_DISTANCE_FLOOR)));
		const fromCentre = tf.sub(positions, tf.sum(tf.mul(positions, this.tensors.shares), 0));
		const fromAxis = tf.mul(tf.sub(positions, middleOf(container)), [1, 0, 1]);
		return {
			cohesion: tf.mul(lengths(fromCentre), this.constants.cohesionWeight),
			centripetal: tf.mul(lengths(fromAxis), this.constants.centripetalWeight),
		};
	}
}
