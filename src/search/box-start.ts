import { packBoxes } from '../boxes/pack-boxes.js';
import { EXACT_CONFIG } from '../exact/config.js';
import { type Vec3, vec3 } from '../math/vector.js';
import { containerVolume } from '../problem/container.js';
import { emptyLayout, type Layout, POSE_SIZE } from '../problem/layout.js';
import type { Problem } from '../problem/problem.js';

/** Packs the items' smallest boxes. Nothing in the layout overlaps, so it is a result as well as a start. */
export function boxStart(problem: Problem, work: number, seed: number, only?: number[]): Layout {
	const { items, container } = problem;
	// Each box carries the clearance on its high sides, and the container makes room for the last one's.
	const gap = problem.clearance + EXACT_CONFIG.boxGap;
	const widen = (size: Vec3, by: number): Vec3 => vec3((axis) => Math.max(0, size[axis] + by));
	const candidates = only ?? [...items.keys()].filter((item) => items[item].stances.length);
	const { placements, extent: withGap } = packBoxes({
		boxes: candidates.map((item) => ({
			sizes: items[item].stances.map(({ size }) => widen(size, gap)),
			value: items[item].value,
		})),
		limits: widen(container.limits, gap),
		cost: (extent) => containerVolume(container, widen(extent, -gap)),
		work,
		seed,
	});

	const layout = emptyLayout(items.length, widen(withGap, -gap));
	placements.forEach((placement, k) => {
		if (!placement) return;
		const { rotation, size, center } = items[candidates[k]].stances[placement.choice];
		const position = vec3((axis) => placement.corner[axis] + (size[axis] - layout.extent[axis]) / 2 - center[axis]);
		layout.poses.set([...position, ...rotation], POSE_SIZE * candidates[k]);
		layout.present[candidates[k]] = 1;
	});
	return layout;
}
