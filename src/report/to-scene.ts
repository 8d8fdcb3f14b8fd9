// Reads a packing back into the scene's frame and units.

import type { PackLayout, PackPose, PackStep, UnplacedItem } from '../api/types.js';
import { boundsAfter } from '../geometry/calipers.js';
import { IDENTITY, invert, multiply, normalizeQuat, type Quat, rotate } from '../math/quaternion.js';
import { add, pointAt, product, scale, subtract, type Vec3, vec3 } from '../math/vector.js';
import { containerSize, THINNEST } from '../model/container.js';
import { sidesAfter } from '../model/frame.js';
import { type Packing, POSE_SIZE, poseIn, rotationOf } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import { givenCenter, givenRotation, type Job } from '../model/state-problem.js';

/** Items that do not fit stand this share of their size apart. */
const SET_DOWN_GAP = 0.1;

export function toScene(
	{ shapes, uses, options }: Pick<Job, 'shapes' | 'uses' | 'options'>,
	problem: Problem,
	packing: Packing,
): PackLayout {
	const { items, unit } = problem;
	const inScene = (sides: Vec3): Vec3 => scale(sidesAfter(packing.toScene, sides), unit);
	const around = inScene(containerSize(problem.container, packing.extent));
	const boxOf = (item: number, rotation: Quat): { size: Vec3; center: Vec3 } => {
		const box = boundsAfter(shapes[items[item].shape].hull.points, rotation);
		return { size: scale(box.size, items[item].radius * unit), center: scale(box.center, items[item].radius * unit) };
	};
	const inside = [...items.keys()].filter((item) => packing.present[item]);
	const { site } = problem.container;
	const { position, turn } = site ?? { position: options.origin, turn: IDENTITY };
	if (problem.container.isOneLayer && !site) {
		const heights = inside.map((item) => boxOf(item, rotationOf(poseIn(packing, item))).size[1]);
		around[1] = heights.reduce((a, b) => Math.max(a, b), THINNEST * around[0]) + 2 * options.padding;
	}
	const size = vec3((axis) => (options.container[axis] === 'auto' ? around[axis] : options.container[axis]));
	const lift: Vec3 = [0, options.padding + inScene(packing.extent)[1] / 2 + (site?.lift ?? 0) * unit, 0];

	/** The motion that brings an item's shape to this centre and rotation in the container's frame. */
	const motionTo = (item: number, inContainer: Vec3, orientation: Quat): PackPose => {
		const center = add(position, rotate(turn, inContainer));
		const [use, shape] = [uses[item], shapes[items[item].shape]];
		const rotation = tidy(multiply(multiply(turn, orientation), invert(givenRotation(use, shape))));
		return { rotation, translation: subtract(center, rotate(rotation, givenCenter(use, shape))) };
	};

	const outside = [...items.keys()].filter((item) => !packing.present[item]);
	const poses: PackPose[] = [];
	for (const item of inside) {
		const pose = packing.poses.subarray(POSE_SIZE * item);
		const center = add(scale(rotate(packing.toScene, pointAt(pose, 0)), unit), lift);
		poses[item] = motionTo(item, center, multiply(packing.toScene, [pose[3], pose[4], pose[5], pose[6]]));
	}
	const turns = outside.map((item) => givenRotation(uses[item], shapes[items[item].shape]));
	const boxes = outside.map((item, k) => boxOf(item, turns[k]));
	setDown(
		boxes.map((box) => box.size),
		[Math.max(size[0], 2 * (site?.clearFrom ?? 0)), size[1], size[2]],
		options.clearance,
	).forEach((middle, k) => {
		poses[outside[k]] = motionTo(outside[k], subtract(middle, boxes[k].center), turns[k]);
	});

	const loading = packing.loading && { loading: turnSteps(packing.loading, multiply(turn, packing.toScene)) };
	const unplaced = outside.map(
		(item): UnplacedItem => ({ item, reason: items[item].orientations.length ? 'no-room' : 'too-large' }),
	);
	return {
		poses,
		containers: [{ size, position: [...position], volume: product(size), items: inside, ...loading }],
		unplaced,
		...(problem.support === 'stable' && { unstable: packing.unstable.toSorted((a, b) => a - b) }),
		...(packing.loads && { loads: packing.loads.map((load) => Number(load.toFixed(9))) }),
	};
}

function turnSteps(steps: PackStep[], turn: Quat): PackStep[] {
	return steps.map((step) => {
		const turned = rotate(turn, step.direction);
		const direction = vec3((axis) => Math.round(turned[axis] * 1e12) / 1e12 + 0);
		return { ...step, direction, ...(step.steps && { steps: turnSteps(step.steps, turn) }) };
	});
}

/** A unit quaternion without the rounding noise that would make "no turn" look like one. */
function tidy(rotation: Quat): Quat {
	const [x, y, z, w] = rotation.map((part) => (Math.abs(part) < 1e-10 ? 0 : rotation[3] < 0 ? -part : part));
	return x || y || z ? normalizeQuat([x, y, z, w]) : [...IDENTITY];
}

/** The middles of boxes set on the floor in rows, to the right of the container. */
function setDown(sizes: Vec3[], container: Vec3, clearance: number): Vec3[] {
	const footprints = sizes.map((size) => {
		const gap = clearance + SET_DOWN_GAP * Math.max(...size);
		return { width: size[0] + 2 * gap, depth: size[2] + 2 * gap };
	});
	const area = footprints.reduce((sum, { width, depth }) => sum + width * depth, 0);
	const rowLength = Math.max(container[2], Math.sqrt(area));
	let [left, along, widest] = [container[0] / 2, 0, 0];
	return footprints.map(({ width, depth }, k) => {
		if (along > 0 && along + depth > rowLength) [left, along, widest] = [left + widest, 0, 0];
		along += depth;
		widest = Math.max(widest, width);
		return [left + width / 2, sizes[k][1] / 2, along - depth / 2 - container[2] / 2];
	});
}
