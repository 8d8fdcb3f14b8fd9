import { Mesh } from '../exact/mesh';
import { Field } from '../field/field';
import { create } from '../runtime';
import { vector } from '../simd';

/** Four spheres of surface samples. A child is the byte offset of a node, or of a packet with its lowest bit set. */
@unmanaged
export class SampleNode {
	x: v128;
	y: v128;
	z: v128;
	radius: v128;
	children: v128;
}

/** Four points on the surface, and half the shape's thickness about each. */
@unmanaged
export class SamplePacket {
	x: v128;
	y: v128;
	z: v128;
	depth: v128;
}

/** Four spheres inside the shape, or points on it. */
@unmanaged
export class ProbePacket {
	x: v128;
	y: v128;
	z: v128;
	radius: v128;
}

/** What the copies of one mesh share. Its frame is centred on its smallest box, and its radius is 1. */
@unmanaged
export class Shape {
	half: v128;
	mesh: Mesh;
	/** Fewer triangles, for the search's questions. */
	proxy: Mesh;
	field: Field;
	/** Half the thickness of its thinner parts. */
	depth: f32;
	sampleTree: usize;
	/** Packets of hull vertices: all of them, and a few that outline the hull. */
	hull: usize;
	hullEnd: usize;
	outline: usize;
	outlineEnd: usize;
	probes: usize;
	probesEnd: usize;
}

export function createShape(mesh: Mesh, halfX: f32, halfY: f32, halfZ: f32): Shape {
	const shape = create<Shape>();
	shape.mesh = mesh;
	shape.half = vector(halfX, halfY, halfZ);
	return shape;
}

/** A copy of a shape that the annealing can work on. A light mesh has no `proxy`, and stands for itself. */
export function withProxy(
	exact: Shape,
	proxy: usize,
	field: Field,
	depth: f32,
	sampleTree: usize,
	probes: usize,
	probeBytes: usize,
): Shape {
	const shape = create<Shape>();
	memory.copy(changetype<usize>(shape), changetype<usize>(exact), offsetof<Shape>());
	shape.proxy = proxy ? changetype<Mesh>(proxy) : exact.mesh;
	shape.field = field;
	shape.depth = depth;
	shape.sampleTree = sampleTree;
	shape.probes = probes;
	shape.probesEnd = probes + probeBytes;
	return shape;
}

export function setHull(shape: Shape, hull: usize, hullBytes: usize, outline: usize, outlineBytes: usize): void {
	shape.hull = hull;
	shape.hullEnd = hull + hullBytes;
	shape.outline = outline;
	shape.outlineEnd = outline + outlineBytes;
}
