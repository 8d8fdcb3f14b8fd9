import { PAPER_CONSTANTS } from '../api/paper-constants.js';
import { type Bounds, sizeOf } from '../geometry/bounds.js';
import { vec3 } from '../math/vector.js';
import { toLayout, toScene } from './scene.js';
import { Schedule } from './schedule.js';
import { startContainer, startParameters } from './start.js';
import type { Device } from './stepper.js';
import type { BoxJob, BoxResult, BoxTrace } from './types.js';

/** Milliseconds of work after which timers and events get a turn. It has no bearing on the result. */
const YIELD_INTERVAL = 50;

/** Algorithm 1, on a device that is ready. */
export async function descend(job: BoxJob, device: Device): Promise<BoxResult> {
	const { items, limits = vec3(() => Infinity), clearance = 0, seed = 0 } = job;
	const constants = { ...PAPER_CONSTANTS, ...job.constants };
	const scene = toScene(items, limits, clearance, constants);
	const isOpen = (k: number): boolean => limits[k] === Infinity;
	const schedule = new Schedule(items.length, constants, constants.squeeze && limits.includes(Infinity));
	let container = startContainer(scene, constants);
	const containerSize = (): BoxResult['container'] => {
		const size = sizeOf(container);
		return vec3((k) => (isOpen(k) ? size[k] * scene.units[k] - clearance : limits[k]));
	};
	const trace: BoxTrace = { loss: [], startSize: containerSize(), squeezes: [], end: 'epochs' };

	const stepper = device.createStepper(scene.bodies, startParameters(scene, container, seed, constants), constants);
	try {
		let yielded = performance.now();
		let unread = 0;
		while (schedule.epoch < schedule.epochs && trace.end === 'epochs') {
			// Lines 6 to 8, for as many epochs as can run unobserved.
			for (const batch = schedule.epochsToDecision; unread < batch && !job.shouldStop?.(); unread++) {
				await stepper.step(container, schedule.rateScale);
				if (performance.now() - yielded < YIELD_INTERVAL) continue;
				job.onProgress?.((schedule.epoch + unread + 1) / schedule.epochs);
				await new Promise((resolve) => setTimeout(resolve));
				yielded = performance.now();
			}
			if (unread < schedule.epochsToDecision) trace.end = 'stopped';
			if (unread === 0) break;

			const { losses, overlap, bounds } = await stepper.read();
			for (const loss of losses) schedule.record(loss);
			trace.loss.push(...losses);
			unread = 0;

			// Lines 9 and 10. The margin is split between the two walls.
			if (schedule.shouldSqueeze(overlap)) {
				const wall = (side: keyof Bounds, sign: number): Bounds['low'] =>
					vec3((k) => (isOpen(k) ? bounds[side][k] + (sign * schedule.margin) / 2 : container[side][k]));
				container = { low: wall('low', -1), high: wall('high', 1) };
				trace.squeezes.push({ epoch: schedule.epoch, size: containerSize() });
			}
			if (schedule.outOfPatience) trace.end = 'patience';
		}
		const layout = toLayout(items, await stepper.parameters(), scene.units);
		job.onProgress?.(1);
		return { ...layout, container: containerSize(), backend: device.name, trace };
	} finally {
		stepper.dispose();
	}
}
