import { expect } from 'vitest';
import { PAPER_CONSTANTS } from '../../src/api/paper-constants.js';
import { Objective } from '../../src/paper/cpu/objective.js';
import { CPU_DEVICE } from '../../src/paper/cpu/stepper.js';
import { LOSS_NAMES } from '../../src/paper/stepper.js';
import { TensorObjective } from '../../src/paper/tensor/objective.js';
import { fourCubes, heap } from './scenes.js';

/** Each number is within `share` of its expected value, or of 1 if that is larger. */
function expectNear(actual, expected, share) {
	expect(actual.length).toBe(expected.length);
	const errors = [...expected].map((value, i) => Math.abs(actual[i] - value) / Math.max(1, Math.abs(value)));
	expect(Math.max(...errors)).toBeLessThan(share);
}

async function evaluate(tf, { bodies, parameters, container }, pairLosses) {
	const objective = new TensorObjective(tf, bodies, PAPER_CONSTANTS, pairLosses);
	const input = tf.tensor(Float32Array.from(parameters), [2 * bodies.length, 3]);
	const result = objective.evaluate(input, container);
	const numbers = { losses: await result.losses.data(), gradient: await result.gradient.data() };
	tf.dispose([input, result]);
	objective.dispose();
	return numbers;
}

/** The six losses match the hand-worked values, and losses and gradient match the hand-written path. */
export async function expectSameObjective(tf, share, pairLosses) {
	const cubes = fourCubes();
	expectNear(
		(await evaluate(tf, cubes, pairLosses)).losses,
		LOSS_NAMES.map((name) => cubes.losses[name]),
		share,
	);

	const scene = heap();
	const byHand = new Objective(scene.bodies, PAPER_CONSTANTS);
	const expected = byHand.evaluate(scene.parameters, scene.container);
	const { losses, gradient } = await evaluate(tf, scene, pairLosses);
	expectNear(
		losses,
		LOSS_NAMES.map((name) => expected[name]),
		share,
	);
	expectNear(gradient, byHand.gradient, 20 * share);
}

/** A short run gives the poses, losses and bounds of the hand-written path, and leaves no tensor behind. */
export async function expectSameTrajectory(tf, device, steps, share) {
	const { bodies, parameters, container } = heap();
	const before = tf.memory().numTensors;
	const results = [];
	for (const { createStepper } of [device, CPU_DEVICE]) {
		const stepper = createStepper(bodies, parameters, PAPER_CONSTANTS);
		for (let step = 0; step < steps; step++) await stepper.step(container, step < 2 ? 1 : 0.7);
		const { losses, overlap, bounds } = await stepper.read();
		results.push([...losses, overlap, ...bounds.low, ...bounds.high, ...(await stepper.parameters())]);
		stepper.dispose();
	}
	expectNear(results[0], results[1], share);
	expect(tf.memory().numTensors).toBe(before);
}
