import type { TensorBackend } from '../tensor/stepper.js';
import type { TensorFlow } from '../tensor/tensorflow.js';

/** What the choice of a GPU needs from its surroundings. */
export interface Host {
	isNode: boolean;
	/** Imports a package, or gives undefined if it is not installed. Throws if it is installed but fails to load. */
	load(name: string): Promise<unknown>;
}

/** A back end that is current in its TensorFlow.js until it is closed. */
export interface OpenBackend extends TensorBackend {
	close(): Promise<void>;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const isNode = typeof process === 'object' && typeof process.versions?.node === 'string';

export const HOST: Host = {
	isNode,
	async load(name) {
		try {
			// The name is a variable, so bundlers leave the optional peers alone; the comments stop their warnings.
			const module = await import(/* @vite-ignore */ /* webpackIgnore: true */ /* turbopackIgnore: true */ name);
			// A CommonJS package has all its exports on `default`, and only some by name.
			return module.default ?? module;
		} catch (error) {
			// Node, browsers and test runners all quote the name that they could not resolve.
			if ([`'${name}'`, `"${name}"`, `“${name}”`].some((quoted) => messageOf(error).includes(quoted))) return undefined;
			throw error;
		}
	},
};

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
