import * as tf from '@tensorflow/tfjs';
import '@tensorflow/tfjs-backend-wasm';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { descend } from '../../src/paper/descend.js';
import { tensorDevice } from '../../src/paper/tensor/stepper.js';
import { expectSameObjective, expectSameTrajectory } from './agreement.js';
import { pebbles } from './scenes.js';

describe.each(['cpu', 'wasm'])('TensorFlow.js on %s', (name) => {
	const device = tensorDevice({ tf, name });
	beforeAll(async () => expect(await tf.setBackend(name)).toBe(true));

	test('agrees on the losses and the gradient', () => expectSameObjective(tf, 1e-5));
	test('agrees on 20 steps', () => expectSameTrajectory(tf, device, 20, 1e-4));

	test('runs the whole algorithm, and reads back only for the squeeze and the scheduler', async () => {
		const before = tf.memory().numTensors;
		const reads = ['read', 'readSync'].map((method) => vi.spyOn(tf.engine(), method));
		const live = [];
		const shouldStop = () => void live.push(tf.memory().numTensors);
		const result = await descend({ items: pebbles(5), constants: { mostEpochs: 200 }, shouldStop }, device);
		expect(result.backend).toBe(name);
		expect(result.trace.loss).toHaveLength(200);
		expect(result.trace.loss.at(-1)).toBeLessThan(result.trace.loss[0] / 5);
		expect(result.trace.squeezes.length).toBeGreaterThan(0);
		// Four squeeze checks, the last epoch, and the poses.
		expect(reads.map((spy) => spy.mock.calls.length)).toEqual([6, 0]);
		expect(live[160]).toBe(live[40]);
		expect(tf.memory().numTensors).toBe(before);
		vi.restoreAllMocks();
	});

	test('handles one item, and frees its tensors when a callback throws', async () => {
		const before = tf.memory().numTensors;
		const job = { items: pebbles(1), constants: { mostEpochs: 3 } };
		expect((await descend(job, device)).extent.every((side) => side > 0)).toBe(true);
		const shouldStop = vi.fn(() => expect.unreachable('thrown')).mockReturnValueOnce(false);
		await expect(descend({ ...job, shouldStop }, device)).rejects.toThrow('thrown');
		expect(tf.memory().numTensors).toBe(before);
	});
});
