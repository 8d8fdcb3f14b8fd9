import { allocate, release, spend } from '../runtime';
import { apply, times, vector, zero } from '../simd';
import { POSE_BYTES, Pose, poseAt } from './pose';
import { settings } from './settings';
import { Shape } from './shape';

/** The axes that a body may turn about by any angle. */
export enum FreeAxis {
	None = 0,
	Vertical = 1,
	Any = 2,
}

/** One item, or one static body: a shape at a scale and a pose. */
@unmanaged
export class Body {
	/** Its bounding box, and the wider one for which its pairs were listed. */
	center: v128;
	half: v128;
	listedCenter: v128;
	listedHalf: v128;
	/** The columns of its rotation matrix, then the rows. */
	axisX: v128;
	axisY: v128;
	axisZ: v128;
	rowX: v128;
	rowY: v128;
	rowZ: v128;
	/** The energy's gradient with respect to its position, and to a turn about its centre. */
	byShift: v128;
	byTurn: v128;
	/** 1 for each axis that it may turn about by any angle. */
	turnMask: v128;
	/** 1 for each axis that it may move along. */
	shiftMask: v128;
	/** Its centre of mass, from its centre and along its shape's axes. */
	centroid: v128;
	pose: Pose;
	/** Poses whose rotations its rule allows, and from which the other allowed ones are derived. */
	bases: usize;
	baseCount: i32;
	/** Where the current step of the optimiser began, and where the whole run began. */
	stepStart: Pose;
	runStart: Pose;
	shape: Shape;
	index: i32;
	freeAxis: FreeAxis;
	/** How many quarter turns of its base it may take: 1, the 4 about y, or all 24. */
	quarterTurns: i32;
	radius: f64;
	scale: f32;
	/** Turns are multiplied by this length to be comparable with shifts. */
	lever: f32;
	wallEnergy: f32;
	/** About the energy's curvature along its shifts, in the last evaluation: one for each point that pushes it. */
	stiffness: f32;
	/** As a share of the heaviest body's. */
	mass: f32;
	/** Whether it stays at the height of its base. */
	isOnFloor: bool;
	/** For a static body: how far items keep from it, and the energy's gradient with respect to its scale's logarithm. */
	clearance: f64;
	byGrowth: f32;
	isStatic: bool;
	present: bool;
	moving: bool;
}

const BODY_BYTES: usize = (offsetof<Body>() + 15) & ~15;
const SHORTEST_LEVER: f32 = 0.05;

export let bodyCount: i32 = 0;
/** The static bodies come after the items. */
export let itemCount: i32 = 0;
let bodies: usize = 0;
let poses: usize = 0;

// @inline
export function bodyAt(index: i32): Body {
	return changetype<Body>(bodies + index * BODY_BYTES);
}

/** Replaces all bodies, none of which may be moving. Returns the address of their poses. */
export function createBodies(items: i32, statics: i32): usize {
	const count = items + statics;
	if (bodies) release(bodies);
	if (poses) release(poses);
	bodyCount = count;
	itemCount = items;
	bodies = allocate(count * BODY_BYTES);
	poses = allocate(3 * count * POSE_BYTES);
	return poses;
}

export function defineBody(index: i32, shape: Shape, radius: f64, quarterTurns: i32, freeAxis: FreeAxis): void {
	const body = bodyAt(index);
	body.index = index;
	body.shape = shape;
	body.radius = radius;
	body.scale = f32(radius);
	body.lever = max<f32>(0.7 * body.scale, SHORTEST_LEVER);
	body.quarterTurns = quarterTurns;
	body.freeAxis = freeAxis;
	body.turnMask =
		freeAxis === FreeAxis.Any ? vector(1, 1, 1) : freeAxis === FreeAxis.Vertical ? vector(0, 1, 0) : zero();
	body.pose = poseAt(poses, index);
	body.stepStart = poseAt(poses, bodyCount + index);
	body.runStart = poseAt(poses, 2 * bodyCount + index);
}

export function setBases(index: i32, bases: usize, count: i32, isOnFloor: bool): void {
	const body = bodyAt(index);
	body.bases = bases;
	body.baseCount = count;
	body.isOnFloor = isOnFloor;
	body.shiftMask = vector(1, f32(!isOnFloor), 1);
}

/** The centre of mass is in the shape's frame. */
export function setMass(index: i32, mass: f32, x: f32, y: f32, z: f32): void {
	bodyAt(index).mass = mass;
	bodyAt(index).centroid = times(vector(x, y, z), bodyAt(index).scale);
}

/** Brings what is derived from the pose up to date. */
export function refresh(body: Body): void {
	const x = body.pose.axisX;
	const y = body.pose.axisY;
	const z = body.pose.axisZ;
	body.axisX = x;
	body.axisY = y;
	body.axisZ = z;
	const front = v128.shuffle<f32>(x, y, 0, 4, 1, 5);
	body.rowX = v128.shuffle<f32>(front, z, 0, 1, 4, 7);
	body.rowY = v128.shuffle<f32>(front, z, 2, 3, 5, 7);
	body.rowZ = v128.shuffle<f32>(v128.shuffle<f32>(x, y, 2, 6, 2, 6), z, 0, 1, 6, 7);
	body.center = body.pose.position;
	const ofBox = apply(f32x4.abs(x), f32x4.abs(y), f32x4.abs(z), body.shape.half);
	body.half = times(f32x4.pmin(ofBox, vector(1, 1, 1)), body.scale * 1.00001);
	spend(40);
}

/** Call after writing a body's pose. An absent body takes no part in anything. */
export function placeBody(index: i32, present: bool): void {
	bodyAt(index).present = present;
	if (index < itemCount) refresh(bodyAt(index));
}

/** The least distance between two bodies, of which only the second can be static. */
// @inline
export function clearanceOf(second: Body): f64 {
	return second.isStatic ? second.clearance : settings.clearance;
}

// @inline
export function toWorld(body: Body, direction: v128): v128 {
	return apply(body.axisX, body.axisY, body.axisZ, direction);
}

// @inline
export function toLocal(body: Body, direction: v128): v128 {
	return apply(body.rowX, body.rowY, body.rowZ, direction);
}
