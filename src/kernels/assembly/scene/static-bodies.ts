// Bodies that items cannot push: a vessel, obstacles. Their shapes are in lengths of a typical item's radius, whatever
// their size, so that they are looked at as finely as the items are.
import { Mesh } from '../exact/mesh';
import { Field } from '../field/field';
import { create } from '../runtime';
import { vector } from '../simd';
import { Body, bodyAt, bodyCount, defineBody, FreeAxis, itemCount, refresh } from './bodies';
import { settings } from './settings';
import { Shape } from './shape';

/** The half side along x at which the static bodies have their true size. 0 if they keep it whatever the sides do. */
export let trueHalfX: f64 = 0;

export function setTrueHalf(halfX: f64): void {
	trueHalfX = halfX;
}

/** `field` and `sampleTree` may be 0. */
export function createStaticShape(mesh: Mesh, field: usize, depth: f32, sampleTree: usize): Shape {
	const shape = create<Shape>();
	shape.mesh = mesh;
	shape.proxy = mesh;
	shape.field = changetype<Field>(field);
	shape.depth = depth;
	shape.sampleTree = sampleTree;
	return shape;
}

/** Its shape's origin is at (x, y, z) from the middle of the container's floor. */
export function defineStatic(index: i32, shape: Shape, radius: f64, clearance: f64, x: f64, y: f64, z: f64): void {
	defineBody(index, shape, radius, 1, FreeAxis.None);
	const body = bodyAt(index);
	body.isStatic = body.present = true;
	body.clearance = clearance;
	body.pose.qw = 1;
	// It takes no steps, so that pose is free to hold its place and true radius.
	body.runStart.x = x;
	body.runStart.y = y;
	body.runStart.z = z;
	body.runStart.qw = radius;
}

function place(body: Body, growth: f64): void {
	body.pose.x = growth * body.runStart.x;
	body.pose.y = growth * body.runStart.y - settings.halfY;
	body.pose.z = growth * body.runStart.z;
	body.radius = growth * body.runStart.qw;
	body.scale = f32(body.radius);
	refresh(body);
	// It is near every item.
	body.half = vector(1e9, 1e9, 1e9);
}

/** Call after the container's sides change. */
export function placeStatics(): void {
	for (let index = itemCount; index < bodyCount; index++) {
		place(bodyAt(index), trueHalfX > 0 ? settings.halfX / trueHalfX : 1);
	}
}
