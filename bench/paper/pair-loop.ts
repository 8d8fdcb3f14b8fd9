import { type PaperConstants, pairWeights } from '../../src/api/paper-constants.js';
import type { TensorBoxes } from '../../src/paper/tensor/boxes.js';
import { gravityLoss, type TensorPairLosses } from '../../src/paper/tensor/pair-losses.js';
import type { Tensor, TensorFlow } from '../../src/paper/tensor/tensorflow.js';

/**
 * The paper's reference for its speed-up: the same three losses, with tensor operations for one pair at a time.
 * It branches on the values, so a pair adds only the terms that are not zero.
 */
export function loopPairLosses(tf: TensorFlow, boxes: TensorBoxes, constants: PaperConstants): TensorPairLosses {
	const [lows, highs] = [boxes.low, boxes.high].map((faces) => tf.unstack(faces));
	const [bottoms, tops] = [boxes.low, boxes.high].map((faces) => tf.unstack(faces, 1)[1]);
	const [bottom, top] = [bottoms, tops].map((heights) => heights.dataSync());
	const overlaps: Tensor[] = [tf.scalar(0)];
	const contacts: Tensor[] = [tf.scalar(0)];
	const supporters = lows.map(() => -1);
	const offer = (upper: number, lower: number): void => {
		if (top[lower] <= bottom[upper] && top[lower] > (top[supporters[upper]] ?? 0)) supporters[upper] = lower;
	};
	for (let i = 0; i < lows.length; i++) {
		for (let j = i + 1; j < lows.length; j++) {
			const shared = tf.sub(tf.minimum(highs[i], highs[j]), tf.maximum(lows[i], lows[j]));
			const [x, y, z] = shared.dataSync();
			if (Math.min(x, y, z) > constants.overlapEpsilon)
				overlaps.push(tf.unstack(shared).reduce((a, b) => tf.mul(a, b)));
			const squaredGap = tf.sum(tf.square(tf.relu(tf.neg(shared))));
			if (squaredGap.dataSync()[0] < constants.contactRange ** 2) contacts.push(squaredGap);
			if (Math.min(x, z) <= constants.supportOverlap) continue;
			offer(i, j);
			offer(j, i);
		}
	}
	const eachTop = tf.unstack(tops);
	const gaps = tf.sub(bottoms, tf.stack(supporters.map((j) => eachTop[j] ?? tf.scalar(0))));
	const weights = pairWeights(constants, lows.length);
	return {
		overlap: tf.mul(tf.addN(overlaps), weights.overlap),
		contact: tf.mul(tf.addN(contacts), weights.contact),
		gravity: gravityLoss(tf, bottoms, gaps, constants),
	};
}
