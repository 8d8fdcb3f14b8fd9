import type { TensorBackend } from '../tensor/stepper.js';
import type { TensorFlow } from '../tensor/tensorflow.js';

/** A back end that is current in its TensorFlow.js until it is closed. */
export interface OpenBackend extends TensorBackend {
	close(): Promise<void>;
}

/** Makes a back end current, and returns the function that brings back the one that the application was using. */
export async function switchBackend(tf: TensorFlow, name: string): Promise<() => Promise<void>> {
	const previous: string | undefined = tf.getBackend();
	const restore = async (): Promise<void> => {
		if (previous) await tf.setBackend(previous);
	};
	if (await tf.setBackend(name)) return restore;
	await restore();
	throw new Error(`TensorFlow.js could not start its ${name} back end`);
}
