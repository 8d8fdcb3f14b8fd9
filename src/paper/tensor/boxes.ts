import type { Body } from '../scene.js';
import { greatest, type Tensor, type TensorFlow, withoutGradient } from './tensorflow.js';

/** B⁻ and B⁺, each [N, 3]. */
export interface TensorBoxes {
	low: Tensor;
	high: Tensor;
}

/** [N, V, 3]: every hull, filled up to the largest by repeating its first vertex. */
export function hullTensor(tf: TensorFlow, bodies: readonly Body[]): Tensor {
	const stride = bodies.reduce((most, { points }) => Math.max(most, points.length), 0);
	const values = new Float32Array(bodies.length * stride);
	bodies.forEach(({ points }, i) => {
		for (let at = 0; at < stride; at++) values[i * stride + at] = points[at < points.length ? at : at % 3];
	});
	return tf.tensor(values, [bodies.length, stride / 3, 3]);
}

/** Equation 1: from angles [N, 3] to the matrices Rz Ry Rx, [N, 3, 3]. */
function rotations(tf: TensorFlow, angles: Tensor): Tensor {
	const [sines, cosines] = [tf.sin(angles), tf.cos(angles)].map((all) => tf.split(tf.expandDims(all, 2), 3, 1));
	const [aboutX, aboutY, aboutZ] = [0, 1, 2].map((axis) => {
		const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
		const [fixed, plane, skew] = [0, 1, 2].map(() => new Float32Array(9));
		fixed[4 * axis] = plane[4 * next] = plane[4 * last] = skew[3 * last + next] = 1;
		skew[3 * next + last] = -1;
		const turning = tf.add(
			tf.mul(cosines[axis], tf.tensor(plane, [3, 3])),
			tf.mul(sines[axis], tf.tensor(skew, [3, 3])),
		);
		return tf.add(turning, tf.tensor(fixed, [3, 3]));
	});
	return tf.matMul(aboutZ, tf.matMul(aboutY, aboutX));
}

/** Equation 2 and the boxes of its vertices. `pads` is [N, 1]. */
export function tensorBoxes(
	tf: TensorFlow,
	hulls: Tensor,
	pads: Tensor,
	positions: Tensor,
	angles: Tensor,
): TensorBoxes {
	const matrices = rotations(tf, angles);
	// [N, 6, 3]: the outward normals of the low and the high faces, in each item's own frame.
	const normals = tf.concat([tf.neg(matrices), matrices], 1);
	// Only the vertex on each face has a gradient, so the rest are kept off the tape.
	const touching = withoutGradient(tf, normals, (all) =>
		tf.matMul(greatest(tf, tf.matMul(all, hulls, false, true)), hulls),
	);
	const [below, beyond] = tf.split(tf.add(tf.sum(tf.mul(normals, touching), 2), pads), 2, 1);
	return { low: tf.sub(positions, below), high: tf.add(positions, beyond) };
}
