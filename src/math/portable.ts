// JavaScript leaves the last bit of `**`, `Math.sin` and the like to the engine, and a search would grow that bit into
// another layout. These use only +, −, × and ÷, which every platform rounds alike.

/** π/2 as a part of 33 bits, whose multiples are exact, and the rest (Cody and Waite's range reduction). */
const QUARTER_TURN = [1.5707963267341256, 6.077100506506192e-11];

/** The sine and the cosine, within 1e-15 for angles of up to a million radians. */
export function sineAndCosine(angle: number): [number, number] {
	const quarters = Math.round(angle / (Math.PI / 2));
	const rest = angle - quarters * QUARTER_TURN[0] - quarters * QUARTER_TURN[1];
	// Taylor series, by Horner's rule.
	const square = rest * rest;
	let sine = 1;
	let cosine = 1;
	for (let n = 16; n > 0; n -= 2) {
		sine = 1 - (square / (n * (n + 1))) * sine;
		cosine = 1 - (square / (n * (n - 1))) * cosine;
	}
	sine *= rest;
	const sign = quarters & 2 ? -1 : 1;
	return quarters & 1 ? [sign * cosine, -sign * sine] : [sign * sine, sign * cosine];
}

/** The natural logarithm of a positive, finite number. */
export function logarithm(value: number): number {
	if (!(value > 0 && value < Infinity)) throw new RangeError(`${value} has no finite logarithm.`);
	let mantissa = value;
	let exponent = 0;
	for (; mantissa > Math.SQRT2; exponent++) mantissa /= 2;
	for (; mantissa < Math.SQRT1_2; exponent--) mantissa *= 2;
	// ln m = 2 artanh((m − 1) / (m + 1)).
	const ratio = (mantissa - 1) / (mantissa + 1);
	let series = 0;
	for (let n = 23; n > 0; n -= 2) series = 1 / n + ratio * ratio * series;
	return exponent * Math.LN2 + 2 * ratio * series;
}

/** `base` to a whole power of 0 or more, by repeated squaring. */
export function wholePower(base: number, exponent: number): number {
	let result = 1;
	for (let factor = base, left = exponent; left > 0; factor *= factor, left = Math.floor(left / 2)) {
		if (left % 2) result *= factor;
	}
	return result;
}
