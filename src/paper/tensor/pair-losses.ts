import { type PaperConstants, pairWeights } from '../../api/paper-constants.js';
import type { Losses } from '../stepper.js';
import type { TensorBoxes } from './boxes.js';
import { above, greatest, type Tensor, type TensorFlow, withoutGradient } from './tensorflow.js';

export type TensorPairLosses = Pick<Losses<Tensor>, 'overlap' | 'contact' | 'gravity'>;

/** The terms that look at pairs, for all pairs in one broadcast (equation 10). */
export function tensorPairLosses(
	tf: TensorFlow,
	{ low, high }: TensorBoxes,
	constants: PaperConstants,
): TensorPairLosses {
	const count = low.shape[0];
	const weights = pairWeights(constants, count);
	const items = tf.range(0, count);
	const isPair = tf.step(tf.sub(tf.expandDims(items, 0), tf.expandDims(items, 1)));

	// The gradients of `minimum` and `maximum` do not undo broadcasting, and that of `add` does.
	const zeros = tf.zeros([count, count, 3]);
	const spread = (faces: Tensor, axis: number): Tensor => tf.add(tf.expandDims(faces, axis), zeros);
	// [N, N, 3]: o_ij where positive, −d_ij where negative.
	const shared = tf.sub(tf.minimum(spread(high, 1), spread(high, 0)), tf.maximum(spread(low, 1), spread(low, 0)));
	const [x, y, z] = tf.unstack(shared, 2);

	// Equation 4.
	const overlaps = withoutGradient(tf, shared, (all) => above(tf, tf.min(all, 2), constants.overlapEpsilon));
	const overlap = tf.sum(tf.mul(tf.mul(tf.mul(x, y), z), tf.mul(overlaps, isPair)));

	// Equation 8.
	const squaredGap = tf.sum(tf.square(tf.relu(tf.neg(shared))), 2);
	const isNear = above(tf, tf.neg(squaredGap), -constants.contactRange * constants.contactRange);
	const contact = tf.sum(tf.mul(squaredGap, tf.mul(isNear, isPair)));

	// Equation 6. Row i holds the tops of the boxes in S_i, and zero for the rest.
	const [bottoms, tops] = [low, high].map((faces) => tf.unstack(faces, 1)[1]);
	const isBeneath = tf.sub(1, above(tf, tf.sub(tf.expandDims(tops, 0), tf.expandDims(bottoms, 1)), 0));
	const supports = tf.mul(isBeneath, above(tf, tf.minimum(x, z), constants.supportOverlap));
	const heights = tf.mul(supports, tf.relu(tops));
	const gaps = tf.sub(bottoms, tf.sum(tf.mul(heights, greatest(tf, heights)), 1));

	return {
		overlap: tf.mul(overlap, weights.overlap),
		contact: tf.mul(contact, weights.contact),
		gravity: gravityLoss(tf, bottoms, gaps, constants),
	};
}

/** Equation 7, from the height of each box's bottom and its gap γ to what is beneath, both [N]. */
export function gravityLoss(tf: TensorFlow, bottoms: Tensor, gaps: Tensor, constants: PaperConstants): Tensor {
	const falling = tf.mul(gaps, tf.add(tf.mul(gaps, constants.gravityQuadratic), constants.gravityLinear));
	const sunk = tf.mul(tf.square(tf.relu(tf.neg(bottoms))), constants.gravityGround);
	return tf.sum(tf.add(tf.mul(falling, above(tf, gaps, constants.gravitySlack)), sunk));
}
