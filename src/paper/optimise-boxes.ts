import { PackError } from '../errors.js';
import { PAPER_CONSTANTS } from './constants.js';
import { CPU_DEVICE } from './cpu/stepper.js';
import { descend } from './descend.js';
import { withGpu } from './gpu/with-gpu.js';
import type { BoxJob, BoxResult } from './types.js';

/**
 * Packs items by their bounding boxes with Algorithm 1 of Gupta and Raman, "Differentiable Packing of Irregular
 * 3D Objects with Adaptive Container Estimation". The result is the paper's raw one, with no exact check.
 */
export async function optimiseBoxes(job: BoxJob): Promise<BoxResult> {
	checkItems(job);
	checkConstants(job);
	return job.device === 'gpu' ? withGpu((device) => descend(job, device)) : descend(job, CPU_DEVICE);
}

function checkItems({ items }: BoxJob): void {
	if (items.length === 0) throw new PackError('NOTHING_TO_PACK', 'There are no items to pack.');
	const faulty = items.findIndex(({ points }) => !points.length || points.length % 3 || !points.every(Number.isFinite));
	if (faulty >= 0) throw new PackError('INVALID_INPUT', `Item ${faulty} needs points with finite x, y and z.`);
}

/** These are divided by, or counted in, so zero would give NaN or a loop without end. */
const POSITIVE =
	/^(itemLength|leastThickness|start(Fill|Aspect)|adamEpsilon|\w+Patience|leastSqueezePeriod|squeezeChecks)$/;
const WHOLE = /Epochs$|Patience$|^epochsPerItem$|^leastSqueezePeriod$/;

function checkConstants({ constants = {} }: BoxJob): void {
	for (const [name, value] of Object.entries(constants)) {
		const refuse = (problem: string): never => {
			throw new PackError('INVALID_OPTION', `The paper's constant ${name} ${problem}.`);
		};
		if (!Object.hasOwn(PAPER_CONSTANTS, name)) refuse('does not exist');
		const usual = PAPER_CONSTANTS[name as keyof typeof PAPER_CONSTANTS];
		const values: unknown[] = [value].flat();
		if (typeof value !== typeof usual || values.length !== [usual].flat().length) {
			refuse(`must have the form of ${JSON.stringify(usual)}`);
		}
		for (const number of typeof usual === 'boolean' ? [] : (values as number[])) {
			if (!(Number.isFinite(number) && number >= 0)) refuse('must be a number of 0 or more');
			if (POSITIVE.test(name) && number === 0) refuse('must be above 0');
			if (WHOLE.test(name) && !Number.isInteger(number)) refuse('must be a whole number');
			if (name.startsWith('adamBeta') && number >= 1) refuse('must be below 1');
		}
	}
}
