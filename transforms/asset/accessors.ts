import type { AssetAccessor, NumberArray } from './asset.js';

/** An accessor that is read when first needed, and only once. */
export function lazyAccessor(count: number, read: () => NumberArray): AssetAccessor {
	let values: NumberArray | undefined;
	return { count, read: () => (values ??= read()) };
}

/** Normalized integers as the fractions that they stand for. */
export function denormalize(values: NumberArray): NumberArray {
	if (values instanceof Float32Array || values instanceof Float64Array) return values;
	const isSigned = values instanceof Int8Array || values instanceof Int16Array;
	const largest = 2 ** (8 * values.BYTES_PER_ELEMENT - (isSigned ? 1 : 0)) - 1;
	const fractions = new Float64Array(values.length);
	for (let i = 0; i < values.length; i++) fractions[i] = Math.max(values[i] / largest, -1);
	return fractions;
}
