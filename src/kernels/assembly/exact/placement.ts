// The two meshes in hand. Exact queries work in the frame of B, in lengths of B's radius.
import { create, spend } from '../runtime';
import { Body } from '../scene/bodies';
import { Pose } from '../scene/pose';
import { settings } from '../scene/settings';
import { add, apply, norm, positive, project, sub, times } from '../simd';
import { BoxNode, Mesh } from './mesh';
import { Triangle, triangleA, triangleB } from './triangles';
import { Vec } from './vec';

export let meshA = changetype<Mesh>(0);
export let meshB = changetype<Mesh>(0);
/** B's radius, and A's in units of that. */
export let unit: f64 = 1;
export let sizeA: f32 = 1;
/** Covers the rounding in tests of boxes. */
export let slack: f32 = 0;

const columnX = changetype<Vec>(memory.data(24, 8));
const columnY = changetype<Vec>(memory.data(24, 8));
const columnZ = changetype<Vec>(memory.data(24, 8));
export const originA = changetype<Vec>(memory.data(24, 8));
const scratch = changetype<Vec>(memory.data(24, 8));
const current = create<Pose>();

@unmanaged
class Rounded {
	x: v128;
	y: v128;
	z: v128;
	origin: v128;
}
const rounded = changetype<Rounded>(memory.data(64, 16));

// @inline
export function intoFrame(out: Vec, direction: Vec, frame: Pose): void {
	out.turned(direction, -frame.qx, -frame.qy, -frame.qz, frame.qw);
}

/** Sets `out` to the pose of `a` in the frame of `b`. */
export function relativePose(out: Pose, a: Pose, b: Pose): void {
	out.copy(a);
	out.turnBy(-b.qx, -b.qy, -b.qz, b.qw);
	scratch.difference(changetype<Vec>(a), changetype<Vec>(b));
	intoFrame(changetype<Vec>(out), scratch, b);
}

/** Takes two bodies in hand, with `a` at `pose` in the frame of `b`. */
export function placeAt(a: Body, b: Body, pose: Pose): void {
	meshA = settings.exact > 0 ? a.shape.mesh : a.shape.proxy;
	meshB = settings.exact > 0 ? b.shape.mesh : b.shape.proxy;
	unit = b.radius;
	const size = a.radius / unit;
	sizeA = f32(size);
	scratch.set(size, 0, 0);
	columnX.turned(scratch, pose.qx, pose.qy, pose.qz, pose.qw);
	scratch.set(0, size, 0);
	columnY.turned(scratch, pose.qx, pose.qy, pose.qz, pose.qw);
	scratch.set(0, 0, size);
	columnZ.turned(scratch, pose.qx, pose.qy, pose.qz, pose.qw);
	originA.scaled(changetype<Vec>(pose), 1 / unit);
	rounded.x = pose.axisX;
	rounded.y = pose.axisY;
	rounded.z = pose.axisZ;
	rounded.origin = originA.rounded;
	slack = 2e-6 * (1 + sizeA + norm(rounded.origin));
	spend(100);
}

/** Takes two bodies in hand where they are. */
export function place(a: Body, b: Body): void {
	relativePose(current, a.pose, b.pose);
	placeAt(a, b, current);
}

// @inline
export function carry(out: Vec, pointOfA: Vec): void {
	out.along(originA, columnX, pointOfA.x);
	out.along(out, columnY, pointOfA.y);
	out.along(out, columnZ, pointOfA.z);
}

/** A direction of B's frame in A's. */
// @inline
export function directionInA(direction: v128): v128 {
	return project(rounded.x, rounded.y, rounded.z, direction);
}

/** A point of B's frame in the frame and lengths of A's shape. */
export function pointInA(point: v128): v128 {
	return times(directionInA(sub(point, rounded.origin)), 1 / sizeA);
}

export function loadTriangleA(triangle: i32): void {
	for (let which = 0; which < 3; which++) carry(triangleA.corner(which), meshA.corner(triangle, which));
	triangleA.complete();
}

export function loadTriangle(out: Triangle, mesh: Mesh, triangle: i32): void {
	for (let which = 0; which < 3; which++) out.corner(which).copy(mesh.corner(triangle, which));
	out.complete();
}

// @inline
export function loadTriangleB(triangle: i32): void {
	loadTriangle(triangleB, meshB, triangle);
}

/** Two boxes seen along the axes of each: the offset of A's centre, and how large it can be while they overlap. */
@unmanaged
class Shadows {
	offsetOnB: v128;
	reachOnB: v128;
	offsetOnA: v128;
	reachOnA: v128;
}
export const shadows = changetype<Shadows>(memory.data(64, 16));

// @inline
export function castShadows(a: BoxNode, b: BoxNode): void {
	const front = v128.shuffle<f32>(b.axisX, b.axisY, 0, 4, 1, 5);
	const rowX = v128.shuffle<f32>(front, b.axisZ, 0, 1, 4, 7);
	const rowY = v128.shuffle<f32>(front, b.axisZ, 2, 3, 5, 7);
	const rowZ = v128.shuffle<f32>(v128.shuffle<f32>(b.axisX, b.axisY, 2, 6, 2, 6), b.axisZ, 0, 1, 6, 7);
	const x = apply(rowX, rowY, rowZ, apply(rounded.x, rounded.y, rounded.z, a.axisX));
	const y = apply(rowX, rowY, rowZ, apply(rounded.x, rounded.y, rounded.z, a.axisY));
	const z = apply(rowX, rowY, rowZ, apply(rounded.x, rounded.y, rounded.z, a.axisZ));
	const center = add(times(apply(rounded.x, rounded.y, rounded.z, a.center), sizeA), rounded.origin);
	const offset = apply(rowX, rowY, rowZ, sub(center, b.center));
	const halfA = times(a.half, sizeA);
	shadows.offsetOnB = offset;
	shadows.reachOnB = add(b.half, apply(f32x4.abs(x), f32x4.abs(y), f32x4.abs(z), halfA));
	shadows.offsetOnA = project(x, y, z, offset);
	shadows.reachOnA = add(halfA, project(f32x4.abs(x), f32x4.abs(y), f32x4.abs(z), b.half));
	spend(42);
}

/** The distance between the triangles in two boxes is at least this. Below zero, the lower the deeper they overlap. */
export function boxGap(a: BoxNode, b: BoxNode): f64 {
	castShadows(a, b);
	const onB = norm(positive(sub(f32x4.abs(shadows.offsetOnB), shadows.reachOnB)));
	const onA = norm(positive(sub(f32x4.abs(shadows.offsetOnA), shadows.reachOnA)));
	const gap = max(onA, onB) - slack;
	return gap > 0 ? gap : -1 / (norm(shadows.offsetOnB) + 1);
}

/** Whether a descent should open the box of A rather than that of B. */
// @inline
export function opensA(a: BoxNode, b: BoxNode): bool {
	return !b.secondOffset || (a.secondOffset !== 0 && a.radius * sizeA > b.radius);
}
