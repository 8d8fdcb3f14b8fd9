import { ANNEAL_CONFIG } from '../anneal/config.js';
import { EXACT_CONFIG } from '../legalize/config.js';
import { rotate } from '../math/quaternion.js';
import { add, scale, type Vec3, vec3 } from '../math/vector.js';
import { containerVolume } from '../model/container.js';
import { emptyLayout, type Layout, POSE_SIZE, worthOf } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import { PLAN } from '../search/plan.js';
import { packBoxes } from './cuboids/pack-boxes.js';
import { divide, orientationsOf, type Stack } from './stacks.js';

export interface BoxOrder {
	work: number;
	/** Whether the work stands for a time on the clock, and is not counted. */
	byClock?: boolean;
	seed: number;
	/** All that can fit, if left out. */
	items?: number[];
	stacks?: Stack[];
}

/** Packs the items' smallest boxes. Nothing in the layout overlaps, so it is a result as well as a start. */
export function boxLayout(problem: Problem, order: BoxOrder): Layout {
	const { seed, items, stacks = [] } = order;
	const chosen = items ?? [...problem.items.keys()].filter((item) => problem.items[item].orientations.length);
	const loose = divide(problem, chosen, [], 1);
	if (!stacks.length) return layOut(problem, loose, order);

	// Tall stacks waste the least, and short ones fit together better.
	const tallest = stacks.reduce((most, stack) => Math.max(most, stack.items.length), 0);
	const choices = ANNEAL_CONFIG.stackParts.filter((parts) => parts < tallest);
	const [best] = [...choices.map((parts) => divide(problem, chosen, stacks, parts)), loose]
		.map((division) => {
			const layout = layOut(problem, division, { work: 0, seed });
			return { division, worth: worthOf(problem, layout), volume: containerVolume(problem.container, layout.extent) };
		})
		.sort((a, b) => b.worth - a.worth || a.volume - b.volume);
	return layOut(problem, best.division, order);
}

function layOut(problem: Problem, stacks: Stack[], { work, byClock, seed }: BoxOrder): Layout {
	const { items, container } = problem;
	// Each box carries the clearance on its high sides, and the container makes room for the last one's.
	const gap = problem.clearance + EXACT_CONFIG.boxGap;
	const widen = (size: Vec3, by: number): Vec3 => vec3((axis) => Math.max(0, size[axis] + by));
	const orientations = stacks.map((stack) => orientationsOf(problem, stack));
	const { placements, extent: withGap } = packBoxes({
		boxes: stacks.map((stack, k) => ({
			sizes: orientations[k].map(({ size }) => widen(size, gap)),
			value: stack.items.length * items[stack.items[0]].value,
		})),
		limits: widen(container.limits, gap),
		cost: (extent) => containerVolume(container, widen(extent, -gap)),
		work,
		workPerSecond: byClock && work ? PLAN.boxWorkPerSecond : undefined,
		seed,
	});

	const layout = emptyLayout(items.length, widen(withGap, -gap));
	placements.forEach((placement, k) => {
		if (!placement) return;
		const { rotation, size, center } = orientations[k][placement.choice];
		const first = vec3((axis) => placement.corner[axis] + (size[axis] - layout.extent[axis]) / 2 - center[axis]);
		const step = rotate(rotation, stacks[k].step);
		stacks[k].items.forEach((item, place) => {
			layout.poses.set([...add(first, scale(step, place)), ...rotation], POSE_SIZE * item);
			layout.present[item] = 1;
		});
	});
	return layout;
}
