import type { CollisionScene } from '../collision/scene.js';
import { rotate } from '../math/quaternion.js';
import { add, scale, type Vec3, vec3 } from '../math/vector.js';
import { containerVolume } from '../model/container.js';
import { gapIn } from '../model/gaps.js';
import { emptyLayout, type Layout, poseIn } from '../model/layout.js';
import { placedValue } from '../model/objective.js';
import { hasLoadLimits, type Problem } from '../model/problem.js';
import { BOX_CONFIG } from './cuboids/config.js';
import { packBoxes } from './cuboids/pack-boxes.js';
import { inInnerBoxes } from './inner-boxes.js';
import { withinLoads } from './piles/piles.js';
import { divide, orientationsOf, type Stack } from './stacks.js';

export interface BoxOrder {
	work: number;
	seed: number;
	/** All that can fit, if left out. */
	items?: number[];
	stacks?: Stack[];
	/** Layers only. The code that searches takes about half a second to warm up in each worker. */
	isRough?: boolean;
	/** On a site: what its first inner box holds already. */
	start?: Layout;
}

/** The cuboid packer's units of work in one of the kernels'. */
const BOX_WORK = 800;
/** The numbers of stacks that are tried for each set of copies. Tall ones waste the least, and short ones fit better. */
const STACK_COUNTS = [1, 2, 3, 4, 6, 9, 16, 36];

/** Packs the items' smallest boxes. Nothing in the layout overlaps, so it is a result as well as a start. */
export function boxLayout(scene: CollisionScene, order: BoxOrder, problem = scene.problem): Layout {
	const { seed, work, items, stacks = [] } = order;
	const chosen = items ?? [...problem.items.keys()].filter((item) => problem.items[item].orientations.length);
	if (problem.container.site) {
		return inInnerBoxes(problem, chosen, order.start, (box, some, share) =>
			boxLayout(scene, { ...order, work: share * work, items: some }, box),
		);
	}
	const layout = packStacks(scene, problem, chosen, stacks, order);
	return hasLoadLimits(problem) ? withinLoads(scene, problem, layout, chosen, work, seed) : layout;
}

function packStacks(
	scene: CollisionScene,
	problem: Problem,
	chosen: number[],
	stacks: Stack[],
	order: BoxOrder,
): Layout {
	const loose = divide(problem, chosen, [], 1);
	if (!stacks.length) return layOut(scene, problem, loose, order);

	const tallest = stacks.reduce((most, stack) => Math.max(most, stack.items.length), 0);
	const divisions = STACK_COUNTS.filter((count) => count < tallest).map((count) =>
		divide(problem, chosen, stacks, count),
	);
	const [best] = [...divisions, loose]
		.map((division) => {
			const layout = layOut(scene, problem, division, { ...order, work: 0 });
			return {
				division,
				layout,
				value: placedValue(problem, layout),
				volume: containerVolume(problem.container, layout.extent),
			};
		})
		.sort((a, b) => b.value - a.value || a.volume - b.volume);
	return BOX_WORK * order.work > BOX_CONFIG.leastWork ? layOut(scene, problem, best.division, order) : best.layout;
}

function layOut(scene: CollisionScene, problem: Problem, stacks: Stack[], { work, seed, isRough }: BoxOrder): Layout {
	const { items, container } = problem;
	// Each box carries the clearance on its high sides, and the container makes room for the last one's.
	const gap = gapIn(problem);
	const widen = (size: Vec3, by: number): Vec3 => vec3((axis) => Math.max(0, size[axis] + by));
	const orientations = stacks.map((stack) => orientationsOf(problem, stack));
	const packed = packBoxes({
		boxes: stacks.map((stack, k) => ({
			sizes: orientations[k].map(({ size }) => widen(size, gap)),
			value: stack.items.length * items[stack.items[0]].value,
		})),
		limits: widen(container.limits, gap),
		cost: (extent) => containerVolume(container, widen(extent, -gap)),
		work: BOX_WORK * work,
		checkpoint: scene.checkpoint,
		seed,
		isRough,
	});
	scene.count(packed.work / BOX_WORK);

	const layout = emptyLayout(items.length, widen(packed.extent, -gap));
	packed.placements.forEach((placement, k) => {
		if (!placement) return;
		const { rotation, size, center } = orientations[k][placement.choice];
		const first = vec3((axis) => placement.corner[axis] + (size[axis] - layout.extent[axis]) / 2 - center[axis]);
		const step = rotate(rotation, stacks[k].step);
		stacks[k].items.forEach((item, place) => {
			poseIn(layout, item).set([...add(first, scale(step, place)), ...rotation]);
			layout.present[item] = 1;
		});
	});
	return layout;
}
