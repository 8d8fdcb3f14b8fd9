import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { logarithm, sineAndCosine, wholePower } from '../../src/math/portable.js';
import { optimiseBoxes } from '../../src/paper/optimise-boxes.js';
import { cuboidPoints } from './scenes.js';

const between = (min, max) => fc.integer({ min: 0, max: 1e9 }).map((step) => min + ((max - min) * step) / 1e9);
const check = (values, holds) => fc.assert(fc.property(values, holds), { seed: 1, numRuns: 2000 });

test('the sine and the cosine agree with the engine’s', () => {
	expect(sineAndCosine(0)).toEqual([0, 1]);
	check(fc.oneof(between(-7, 7), between(-1e6, 1e6)), (angle) => {
		const [sine, cosine] = sineAndCosine(angle);
		return Math.abs(sine - Math.sin(angle)) < 1e-15 && Math.abs(cosine - Math.cos(angle)) < 1e-15;
	});
});

test('the logarithm agrees with the engine’s', () => {
	check(between(-40, 40).map(Math.exp), (x) => Math.abs(logarithm(x) - Math.log(x)) <= 1e-15 * Math.abs(Math.log(x)));
	expect(() => logarithm(0)).toThrow(RangeError);
});

test('whole powers agree with the engine’s', () => {
	expect([0, 1, 5].map((exponent) => wholePower(3, exponent))).toEqual([1, 3, 243]);
	check(fc.nat(5000), (exponent) => Math.abs(wholePower(0.999, exponent) / 0.999 ** exponent - 1) < 1e-12);
});

test('the method uses no function whose rounding is left to the engine', () => {
	const folder = new URL('../../src/paper/', import.meta.url);
	const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
	const loose = / \*\*=? |Math\.(pow|cbrt|hypot|exp|log|a?sin|a?cos|a?tan)\w*\(/;
	expect(files.length).toBeGreaterThan(10);
	expect(files.filter((name) => loose.test(readFileSync(new URL(name, folder), 'utf8')))).toEqual([]);
});

// Taken on Node 20 and on Node 24. A change to the method changes it, and so outdates docs/paper-results.md.
test('Algorithm 1 gives the same bits on every version of Node', async () => {
	const items = Array.from({ length: 9 }, (_, i) => ({ points: cuboidPoints(3 + i, 4, 9 - i), rotation: 'free' }));
	const { poses } = await optimiseBoxes({ items, clearance: 0.1 });
	expect(createHash('sha256').update(JSON.stringify(poses)).digest('hex').slice(0, 16)).toBe('dafe311867d35984');
});
