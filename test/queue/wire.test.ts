import fc from 'fast-check';
import { expect, test } from 'vitest';
import { submissionOf } from '../../cli/queue/job.js';
import { fromWire, partsOf, toWire } from '../../cli/queue/wire.js';

function sent(value) {
	const parts = new Map();
	const wire = JSON.parse(JSON.stringify(toWire(value, parts)));
	expect(new Set(partsOf(wire))).toEqual(new Set(parts.keys()));
	return { parts, wire, received: fromWire(wire, parts) };
}

test('any plain value arrives as it was', () => {
	const text = fc.oneof(fc.string(), fc.constantFrom('$', '$$', '$#0', '$NaN', '\ud800'));
	const arrays = [fc.float64Array({ maxLength: 200, size: 'max' }), fc.uint16Array(), fc.float32Array()];
	const values = [text, fc.double(), fc.constantFrom(undefined, null, true, -0, NaN, -Infinity), ...arrays];
	const property = fc.property(fc.anything({ key: text, values }), (value) => {
		expect(sent(value).received).toEqual(value);
	});
	fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a large array goes in parts, once, and copies still share it', () => {
	const positions = Float32Array.from({ length: 600_001 }, (_, k) => k).subarray(1);
	const { parts, wire, received } = sent([positions, positions, positions.slice()]);
	expect([parts.size, JSON.stringify(wire).length < 1000]).toEqual([3, true]);
	expect(received[0] === received[1]).toBe(true);
	expect(Buffer.from(received[2].buffer).equals(Buffer.from(positions.slice().buffer))).toBe(true);
});

test('what cannot travel is refused by name', () => {
	expect(() => toWire({ rates: () => 1 })).toThrow('rates holds a Function');
	expect(() => toWire({ cartons: [new Map()] })).toThrow('cartons holds a Map');
});

test("a job's id depends on what is to be packed, and not on the run", () => {
	const idOf = ({ batch = 'a', order = 'A', x = 0, ...options }) =>
		submissionOf(batch, order, { items: [{ positions: new Float32Array(900).fill(x) }], options }).id;
	expect(idOf({ threads: 3, timeLimit: 4.9, signal: new AbortController().signal, onProgress() {} })).toBe(idOf({}));
	const changes = [{}, { batch: 'b' }, { order: 'B' }, { x: 1 }, { seed: 1 }, { optionOfTomorrow: [1] }];
	expect(new Set(changes.map(idOf)).size).toBe(changes.length);
});
