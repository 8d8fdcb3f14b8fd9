import { expect, test } from 'vitest';
import { PAPER_CONSTANTS } from '../../src/api/paper-constants.js';
import { Random } from '../../src/math/random.js';
import { Schedule } from '../../src/paper/schedule.js';

function squeezeEpochs(count, overlap) {
	const schedule = new Schedule(count, PAPER_CONSTANTS, true);
	const epochs = [];
	while (schedule.epoch < schedule.epochs) {
		schedule.record(1);
		if (schedule.shouldSqueeze(overlap)) epochs.push(schedule.epoch);
	}
	return epochs;
}

test('squeezes fire every T_s epochs of the window, while the overlap is under τ', () => {
	expect(squeezeEpochs(100, 24.7)).toEqual(Array.from({ length: 16 }, (_, i) => 150 + 75 * i));
	expect(squeezeEpochs(100, 24.8)).toEqual([]);
	expect(squeezeEpochs(10, 4.9)).toEqual(Array.from({ length: 15 }, (_, i) => 156 + 52 * i));
	expect(squeezeEpochs(10, 5)).toEqual([]);
});

test('the epochs and the margin follow the item count', () => {
	const of = (count) => new Schedule(count, PAPER_CONSTANTS, true);
	expect([1, 100, 2000].map((count) => of(count).epochs)).toEqual([1005, 1500, 5000]);
	expect([1, 100].map((count) => of(count).margin)).toEqual([0.15, 0.08]);
});

test('a flat loss lowers the rates every 101 epochs, and ends the run after 200 + N', () => {
	const schedule = new Schedule(60, PAPER_CONSTANTS, true);
	const drops = [];
	while (!schedule.outOfPatience) {
		const before = schedule.rateScale;
		schedule.record(1 - 1e-8 * schedule.epoch);
		if (schedule.rateScale < before) drops.push(schedule.epoch);
	}
	expect(drops).toEqual([102, 203]);
	expect(schedule.rateScale).toBeCloseTo(0.49);
	expect(schedule.epoch).toBe(261);
});

test('no decision falls inside a batch of unread epochs', () => {
	const schedule = new Schedule(30, PAPER_CONSTANTS, true);
	const random = new Random(2);
	let batches = 0;
	for (; schedule.epoch < schedule.epochs && !schedule.outOfPatience; batches++) {
		const { rateScale } = schedule;
		for (let left = schedule.epochsToDecision - 1; left >= 0; left--) {
			schedule.record(random.next() + 100 / (1 + schedule.epoch));
			if (left)
				expect([schedule.rateScale, schedule.outOfPatience, schedule.shouldSqueeze(0)]).toEqual([
					rateScale,
					false,
					false,
				]);
		}
	}
	expect(schedule.rateScale).toBeLessThan(1);
	expect(schedule.epoch / batches).toBeGreaterThan(25);
});
