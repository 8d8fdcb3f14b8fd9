// A falling item can catch on the very tip of another, which holds it in geometry and in nothing else.

import { boundsOfAll } from '../collision/item-bounds.js';
import type { CollisionScene } from '../collision/scene.js';
import { type Bounds, sizeOf } from '../geometry/bounds.js';
import { AXES, add, length, scale, subtract, type Vec3, vec3 } from '../math/vector.js';
import { GAPS } from '../model/gaps.js';
import type { Layout } from '../model/layout.js';
import { drop, type Landing } from './drop.js';

/** An item is perched if a fall of this share of its diagonal would take it past all that it lies on. */
const PERCH_FALL = 0.01;
/** It is nudged off by one of these shares of that fall, or by a finer one if it is wedged. Then all fall again. */
const NUDGES = { usual: [0.25, 0.6, 1.5], fine: [0.004, 0.015, 0.06, 0.12], rounds: 4 };

/** Drops the items. Those that end up perched start again from a little to the side, where there is room for that. */
export function settle(scene: CollisionScene, down: Vec3, cushion = 0): void {
	const { start, isDropped } = nudgeAll(scene, down);
	if (isDropped && !cushion) return;
	scene.load(start);
	drop(scene, down, cushion);
}

/** Returns the layout to drop, and whether the scene is that layout dropped. */
function nudgeAll(scene: CollisionScene, down: Vec3): { start: Layout; isDropped: boolean } {
	for (let round = 0; ; round++) {
		const start = scene.save();
		const landings = drop(scene, down);
		if (round === NUDGES.rounds) return { start, isDropped: true };
		const choices = findPerched(scene, landings, down)
			.map((landing) => ({ landing, nudges: nudgesOff(scene, landing, down, NUDGES.usual) }))
			.filter(({ nudges }) => nudges.length);
		if (!choices.length) return { start, isDropped: true };

		const dropped = scene.save();
		scene.load(start);
		const walls = wallsOf(scene);
		const wedged = choices.flatMap(({ landing, nudges }) => (nudge(scene, landing.item, nudges, walls) ? [] : landing));
		const freed = wedged.length ? unwedge(scene, wedged, dropped, down, walls) : 0;
		if (wedged.length === choices.length && !freed) return { start, isDropped: false };
	}
}

function wallsOf(scene: CollisionScene): Bounds {
	const { site } = scene.problem.container;
	if (!site) return boundsOfAll(scene);
	return { low: subtract(scale(scene.extent, -0.5), [0, site.lift + 1, 0]), high: scale(scene.extent, 0.5) };
}

/** Makes the first of the shifts for which there is room, if any. */
function nudge(scene: CollisionScene, item: number, shifts: Vec3[], walls: Bounds): boolean {
	const shift = shifts.find((by) => whenShifted(scene, item, by, () => hasRoom(scene, item, walls)));
	if (shift) scene.shift(item, shift);
	return Boolean(shift);
}

/** Tries the fine nudges on wedged items, and lets an open side grow by that much. Returns how many moved. */
function unwedge(
	scene: CollisionScene,
	wedged: Required<Landing>[],
	dropped: Layout,
	down: Vec3,
	walls: Bounds,
): number {
	const before = scene.save();
	scene.load(dropped);
	const shifts = wedged.map((landing) => nudgesOff(scene, landing, down, NUDGES.fine));
	scene.load(before);
	const slack = vec3((axis) => (scene.problem.container.limits[axis] === Infinity ? Infinity : 0));
	const open = { low: subtract(walls.low, slack), high: add(walls.high, slack) };
	return wedged.filter(({ item }, k) => nudge(scene, item, shifts[k], open)).length;
}

const fallOf = (scene: CollisionScene, item: number): number =>
	PERCH_FALL * length(sizeOf(scene.triangles.boundsOf(item)));

const touchingDistance = (scene: CollisionScene, other: number): number =>
	scene.clearanceFrom(other) + 2 * GAPS.resting;

function neighboursOf(scene: CollisionScene, item: number): number[] {
	const { items, clearance } = scene.problem;
	const near = scene.itemsNear(scene.poseOf(item), items[item].radius + clearance, 1.001);
	return [...near.filter((other) => other !== item), ...scene.statics.map(({ index }) => index)];
}

function whenShifted<T>(scene: CollisionScene, item: number, by: Vec3, test: () => T): T {
	const pose = scene.poseOf(item);
	scene.shift(item, by);
	const result = test();
	scene.place(item, pose);
	return result;
}

function findPerched(scene: CollisionScene, landings: Landing[], down: Vec3): Required<Landing>[] {
	const below = new Set(scene.statics.map(({ index }) => index));
	return landings.filter((landing): landing is Required<Landing> => {
		const { item, onto } = landing;
		below.add(item);
		if (onto === undefined) return false;
		const meets = (other: number): boolean =>
			below.has(other) && scene.triangles.areWithin(item, other, touchingDistance(scene, other));
		const isHeld = (): boolean => meets(onto) || neighboursOf(scene, item).some(meets);
		return !whenShifted(scene, item, scale(down, fallOf(scene, item)), isHeld);
	});
}

/** The level shifts with which the item misses its perch, shortest first. A sheet that lies on a sheet has none. */
function nudgesOff(scene: CollisionScene, { item, onto }: Required<Landing>, down: Vec3, shares: number[]): Vec3[] {
	const fall = fallOf(scene, item);
	const distance = touchingDistance(scene, onto);
	const misses = (): boolean =>
		!scene.triangles.areWithin(item, onto, distance) &&
		scene.triangles.freeTravel(item, onto, down, fall, distance, GAPS.proven) === fall;
	const sideways = AXES.filter((axis) => !down[axis]).flatMap((axis) =>
		[fall, -fall].map((by) => vec3((other) => (other === axis ? by : 0))),
	);
	return shares
		.flatMap((share) => sideways.map((shift) => scale(shift, share)))
		.filter((shift) => whenShifted(scene, item, shift, misses));
}

function hasRoom(scene: CollisionScene, item: number, walls: Bounds): boolean {
	const { low, high } = scene.triangles.boundsOf(item);
	if (AXES.some((axis) => low[axis] < walls.low[axis] || high[axis] > walls.high[axis])) return false;
	return !neighboursOf(scene, item).some((other) =>
		scene.triangles.areWithin(item, other, scene.clearanceFrom(other) + GAPS.proven),
	);
}
