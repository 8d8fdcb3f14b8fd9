import { checkConstants } from '../api/check-paper-constants.js';
import { PackError } from '../api/errors.js';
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
	checkConstants(job.constants ?? {});
	return job.device === 'gpu' ? withGpu((device) => descend(job, device)) : descend(job, CPU_DEVICE);
}

function checkItems({ items }: BoxJob): void {
	if (items.length === 0) throw new PackError('NOTHING_TO_PACK', 'There are no items to pack.');
	const faulty = items.findIndex(({ points }) => !points.length || points.length % 3 || !points.every(Number.isFinite));
	if (faulty >= 0) throw new PackError('INVALID_INPUT', `Item ${faulty} needs points with finite x, y and z.`);
}
