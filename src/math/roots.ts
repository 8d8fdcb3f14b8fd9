/** From square roots alone, which every platform rounds alike. `Math.cbrt` need not agree in its last bit. */
export function cubeRoot(value: number): number {
	if (!(value > 0) || value === Infinity) return Math.max(value, 0);
	let root = Math.sqrt(value);
	for (let step = 0; step < 32; step++) root = Math.sqrt(Math.sqrt(root * value));
	return root;
}

/** The value `share` of the way from `from` to `to` on a logarithmic scale, also from square roots alone. */
export function geometricMix(from: number, to: number, share: number): number {
	if (share >= 1) return to;
	let value = from;
	let factor = to / from;
	for (let digits = Math.max(share, 0), place = 0; place < 12; place++) {
		factor = Math.sqrt(factor);
		digits *= 2;
		if (digits < 1) continue;
		value *= factor;
		digits--;
	}
	return value;
}

/** For a whole `exponent`, by multiplication alone. */
export function power(base: number, exponent: number): number {
	let value = 1;
	for (let left = Math.abs(exponent); left > 0; left--) value *= base;
	return exponent < 0 ? 1 / value : value;
}
