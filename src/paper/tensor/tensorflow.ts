import type * as tfjs from '@tensorflow/tfjs';

/** TensorFlow.js is an optional peer, so it is passed around as a value and only its types are imported. */
export type TensorFlow = typeof tfjs;
export type Tensor = tfjs.Tensor;

/** `compute(input)` as a constant to automatic differentiation. Comparisons and `argMax` have no usable gradient. */
export function withoutGradient(tf: TensorFlow, input: Tensor, compute: (input: Tensor) => Tensor): Tensor {
	const { shape } = input;
	return tf.customGrad((x) => ({ value: compute(x as Tensor), gradFunc: () => tf.zeros(shape) }))(input);
}

/** 1 where `input` exceeds `limit`, else 0. */
export function above(tf: TensorFlow, input: Tensor, limit: number): Tensor {
	return withoutGradient(tf, input, (x) => tf.step(tf.sub(x, limit)));
}

/** 1 at the greatest entry along the last axis, else 0. Unlike `max`, it gives a tie's gradient to one entry only. */
export function greatest(tf: TensorFlow, input: Tensor): Tensor {
	return withoutGradient(tf, input, (x) => {
		const places = tf.range(0, x.shape[x.rank - 1], 1, 'int32');
		return tf.cast(tf.equal(tf.expandDims(tf.argMax(x, x.rank - 1), -1), places), 'float32');
	});
}
