import type { AssetAccessor, NumberArray } from './asset.js';

/** An accessor that is read when first needed, and only once. */
export function lazyAccessor(count: number, read: () => NumberArray): AssetAccessor {
	let values: NumberArray | undefined;
	return { count, read: () => (values ??= read()) };
}

/** Normalized integers as the fractions that they stand for. */
export function denormalize(values: NumberArray): NumberArray {
	if (values instanceof Float32Array || values instanceof Float64Array) return values;
	const largest = largestInteger(values);
	const fractions = new Float64Array(values.length);
	for (let i = 0; i < values.length; i++) fractions[i] = Math.max(values[i] / largest, -1);
	return fractions;
}

/** The integer that stands for 1 in a normalized array of this type. */
export function largestInteger(values: NumberArray): number {
	const isSigned = values instanceof Int8Array || values instanceof Int16Array;
	return 2 ** (8 * values.BYTES_PER_ELEMENT - (isSigned ? 1 : 0)) - 1;
}

/** The listed ones of an accessor's `count` elements, in an array of the same type. */
export function pickElements(values: NumberArray, count: number, listed: readonly number[]): NumberArray {
	const size = values.length / count;
	const picked = new (values.constructor as new (length: number) => NumberArray)(size * listed.length);
	for (const [i, element] of listed.entries())
		picked.set(values.subarray(size * element, size * (element + 1)), size * i);
	return picked;
}
