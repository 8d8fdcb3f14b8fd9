import type { Energy } from '../../collision/energy.js';
import type { CollisionScene } from '../../collision/scene.js';
import { basisOf } from '../../math/quaternion.js';
import { AXES, add, dot, length, normalize, scale, subtract, type Vec3, vec3 } from '../../math/vector.js';
import { DISASSEMBLY_CONFIG } from './config.js';

export const keepsTo = (side: Vec3, direction: Vec3): boolean =>
	AXES.every((axis) => side[axis] * direction[axis] >= 0);

/** Both ways along each side of an item's smallest box. */
function axesOf(scene: CollisionScene, item: number): Vec3[] {
	const [, , , x, y, z, w] = scene.poseOf(item);
	return basisOf([x, y, z, w]).flatMap((axis) => [axis, scale(axis, -1)]);
}

/**
 * Looks for a straight way out for an item that goes against no axis of `side`, which may be zero. `blockerAlong` names
 * an item that is in the way, by `blocks`, or none.
 * Tries the guesses, then steers away from the surfaces met, then tries the axes of the item and of its blockers.
 * A quick search keeps near the first guess.
 */
export function findExit(
	scene: CollisionScene,
	item: number,
	guesses: Vec3[],
	side: Vec3,
	blockerAlong: (direction: Vec3) => number | undefined,
	isQuick = false,
): Vec3 | undefined {
	const blockers = new Set<number>();
	let normals: Vec3[] = [];
	const isFree = (direction: Vec3): boolean => {
		const against = AXES.find((axis) => side[axis] * direction[axis] < 0);
		if (against !== undefined) {
			normals.push(vec3((axis) => (axis === against ? -side[axis] : 0)));
			return false;
		}
		const blocker = blockerAlong(direction);
		if (blocker === undefined) return true;
		blockers.add(blocker);
		normals.push(scene.triangles.blockingNormal);
		return false;
	};
	const steer = (steps: number): Vec3 | undefined => {
		for (let step = 0; step < steps; step++) {
			const away = awayFrom(normals);
			if (!away || isFree(away)) return away;
		}
		return undefined;
	};

	const exit = guesses.find(isFree) ?? steer(DISASSEMBLY_CONFIG.steeringSteps / (isQuick ? 3 : 1));
	if (exit) return exit;
	if (isQuick) return axesOf(scene, item).find((axis) => dot(axis, guesses[0]) > 0.7 && isFree(axis));
	const guides = [...blockers].slice(0, DISASSEMBLY_CONFIG.guides);
	for (const axis of [...guides, item].flatMap((guide) => axesOf(scene, guide))) {
		normals = [];
		const found = isFree(axis) ? axis : steer(guides.length === 1 ? DISASSEMBLY_CONFIG.axisSteeringSteps : 0);
		if (found) return found;
	}
	return undefined;
}

/** The direction that leaves all the surfaces most steeply, by Gilbert's steps to the nearest point of their hull. */
function awayFrom(normals: Vec3[]): Vec3 | undefined {
	let nearest = normals[normals.length - 1];
	for (let step = 0; step < 60; step++) {
		const farthest = normals.reduce((a, b) => (dot(b, nearest) < dot(a, nearest) ? b : a));
		const edge = subtract(farthest, nearest);
		const share = -dot(nearest, edge) / dot(edge, edge);
		if (!(share > 1e-9)) break;
		nearest = add(nearest, scale(edge, Math.min(1, share)));
	}
	const leavesAll = length(nearest) > 1e-6 && normals.every((normal) => dot(normal, nearest) > 0);
	return leavesAll ? normalize(scale(nearest, -1)) : undefined;
}

/** Whether two items could not be parted even if they were alone. With `down`, only moves against that count. */
export function areInterlocked(
	scene: CollisionScene,
	first: number,
	second: number,
	energy: Energy,
	down?: Vec3,
): boolean {
	const { triangles } = scene;
	if (down) return triangles.blocks(first, second, down, energy) && triangles.blocks(second, first, down, energy);
	const [from, to] = [scene.poseOf(second), scene.poseOf(first)];
	const apart = vec3((axis) => to[axis] - from[axis]);
	const guess: Vec3 = length(apart) > 0 ? normalize(apart) : [0, 1, 0];
	const exitOf = (mover: number, other: number, likely: Vec3, side: Vec3): Vec3 | undefined =>
		findExit(scene, mover, [likely], side, (way) => (triangles.blocks(mover, other, way, energy) ? other : undefined));
	const exit = exitOf(first, second, guess, [0, 0, 0]);
	if (!exit) return true;
	// In a corner between other sections, neither of the two may be allowed to go that way.
	const side = scene.problem.container.exitSide;
	if (!side || keepsTo(side, exit) || keepsTo(side, scale(exit, -1))) return false;
	const within = (way: Vec3): Vec3 => normalize(vec3((axis) => (side[axis] * way[axis] < 0 ? 0 : way[axis])));
	return !exitOf(first, second, within(exit), side) && !exitOf(second, first, within(scale(exit, -1)), side);
}
