import * as tf from '@tensorflow/tfjs';
import '@tensorflow/tfjs-backend-wasm';
import { PAPER_CONSTANTS } from '../../src/api/paper-constants.js';
import { Objective } from '../../src/paper/cpu/objective.js';
import { CPU_DEVICE } from '../../src/paper/cpu/stepper.js';
import { toScene } from '../../src/paper/scene.js';
import { startContainer, startParameters } from '../../src/paper/start.js';
import { TensorObjective } from '../../src/paper/tensor/objective.js';
import { tensorPairLosses } from '../../src/paper/tensor/pair-losses.js';
import { cpuSeconds } from '../cpu-time.js';
import { table } from '../markdown.js';
import { loopPairLosses } from './pair-loop.js';
import { SPEED_UPS } from './published.js';
import { beside, mean } from './tables.js';
import type { Method, Trials } from './trials.js';

/** The timed state is this many epochs into a run, when most of the starting overlap is gone. */
const EPOCHS_BEFORE = 400;

/** Mean milliseconds of processor time for a call, after one to warm up. */
function milliseconds(work: () => unknown): number {
	work();
	const start = cpuSeconds();
	let calls = 0;
	for (; cpuSeconds() - start < 0.2; calls++) work();
	return (1000 * (cpuSeconds() - start)) / calls;
}

/** Times one evaluation of the total loss and its gradient, in three ways. */
const EVALUATION: Method = {
	name: 'speed-up',
	async run({ hulls, seed }) {
		const items = hulls.map(({ points }) => ({ points, rotation: 'free' as const }));
		const scene = toScene(items, [Infinity, Infinity, Infinity], 0, PAPER_CONSTANTS);
		const container = startContainer(scene, PAPER_CONSTANTS);
		const start = startParameters(scene, container, seed, PAPER_CONSTANTS);
		const stepper = CPU_DEVICE.createStepper(scene.bodies, start, PAPER_CONSTANTS);
		for (let epoch = 0; epoch < EPOCHS_BEFORE; epoch++) stepper.step(container, 1);
		const parameters = Float64Array.from(await stepper.parameters());

		const [loop, broadcast] = [loopPairLosses, tensorPairLosses].map((pairLosses) =>
			tf.tidy(() => {
				const objective = new TensorObjective(tf, scene.bodies, PAPER_CONSTANTS, pairLosses);
				const input = tf.tensor(Float32Array.from(parameters), [2 * items.length, 3]);
				return milliseconds(() => tf.dispose({ ...objective.evaluate(input, container) }));
			}),
		);
		const byHand = new Objective(scene.bodies, PAPER_CONSTANTS);
		return { loop, broadcast, byHand: milliseconds(() => byHand.evaluate(parameters, container)) };
	},
};

export async function speedUpTable(trials: Trials): Promise<string> {
	if (!(await tf.setBackend('wasm'))) throw new Error('The wasm back end of TensorFlow.js did not start.');
	const rows = [];
	for (const count of trials.plan.counts) {
		const runs = await trials.of(EVALUATION, 'block', count);
		rows.push({
			N: count,
			'Per-pair loop, ms': mean(runs, 'loop').toFixed(0),
			'Broadcast, ms': mean(runs, 'broadcast').toFixed(1),
			'Speed-up': beside((mean(runs, 'loop') / mean(runs, 'broadcast')).toFixed(1), SPEED_UPS[count]),
			'Hand-written, ms': mean(runs, 'byHand').toFixed(3),
		});
	}
	return table(rows);
}
