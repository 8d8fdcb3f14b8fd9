// Finds the room inside a box object: a plain cuboid, a crate with thick walls, or an earlier container.
import { Box3, Matrix4, type Mesh, type Object3D, Ray, Triangle, Vector3 } from 'three';
import { PackError } from '../../src/api/errors.js';
import { AXES, type Vec3 } from '../../src/math/vector.js';
import { containerSizeOf, roomOf } from './container-object.js';
import { placeOf } from './read-mesh.js';

export interface BoxInside {
	size: Vec3;
	/** Rigid. Carries a container at the origin to where the inside is. */
	frame: Matrix4;
}

/** A wall may reach in by this share of the box's diagonal, which is rounding. */
const ROUNDING = 1e-6;

/** `contents` are no part of the box, even if they are its children. */
export function insideOf(box: Object3D, contents: ReadonlySet<Object3D>): BoxInside {
	const refuse = (problem: string): never => {
		throw new PackError('INVALID_OPTION', `The container cannot be ${placeOf(box)}: ${problem}.`);
	};
	box.updateWorldMatrix(true, true);
	const frame = uprightFrame(box.matrixWorld) ?? refuse('it is sheared or flattened');
	const intoFrame = frame.clone().invert();
	const walls = trianglesOf(box, contents, intoFrame);
	const room = new Box3().setFromPoints(walls.flatMap(({ a, b, c }) => [a, b, c]));
	const marked = containerSizeOf(box);
	if (marked) {
		room.copy(roomOf(box)).applyMatrix4(intoFrame.multiply(box.matrixWorld));
	} else {
		shrinkToWalls(room, walls);
	}

	const size = room.getSize(new Vector3());
	const core = room.clone().expandByScalar(-ROUNDING * size.length());
	if (room.isEmpty() || core.isEmpty()) refuse('it has no inside');
	if (!marked && walls.some((wall) => core.intersectsTriangle(wall))) {
		refuse('its inside is not a cuboid. It can be filled as a vessel, with into, or as a volume');
	}
	const floor = room.getCenter(new Vector3()).setY(room.min.y);
	return { size: size.toArray(), frame: frame.multiply(new Matrix4().makeTranslation(floor)) };
}

/** The box's axes, named after the world axes that they are nearest to, so that the lowest face is the floor. */
function uprightFrame(world: Matrix4): Matrix4 | undefined {
	const axes = AXES.map((k) => new Vector3().setFromMatrixColumn(world, k).normalize());
	if (axes.some((axis, k) => !axis.lengthSq() || Math.abs(axis.dot(axes[(k + 1) % 3])) > ROUNDING)) return undefined;
	const takeNearest = (k: number): Vector3 => {
		axes.sort((a, b) => Math.abs(a.getComponent(k)) - Math.abs(b.getComponent(k)));
		const axis = axes.pop() as Vector3;
		return axis.getComponent(k) < 0 ? axis.negate() : axis;
	};
	const [y, x] = [takeNearest(1), takeNearest(0)];
	return new Matrix4().makeBasis(x, y, x.clone().cross(y)).copyPosition(world);
}

function trianglesOf(object: Object3D, contents: ReadonlySet<Object3D>, intoFrame: Matrix4): Triangle[] {
	const children = object.children.filter((child) => child.visible && !contents.has(child));
	const triangles = children.flatMap((child) => trianglesOf(child, contents, intoFrame));
	if (!('isMesh' in object)) return triangles;
	const mesh = object as Mesh;
	const { index, attributes } = mesh.geometry;
	const matrix = intoFrame.clone().multiply(mesh.matrixWorld);
	const corner = (at: number): Vector3 =>
		mesh.getVertexPosition(index?.getX(at) ?? at, new Vector3()).applyMatrix4(matrix);
	for (let at = 0; at + 2 < ((index ?? attributes.position)?.count ?? 0); at += 3) {
		triangles.push(new Triangle(corner(at), corner(at + 1), corner(at + 2)));
	}
	return triangles;
}

/** Brings each side in to the first wall that is seen from the middle. An open side stays. */
function shrinkToWalls(room: Box3, walls: readonly Triangle[]): void {
	// Off the very middle, where a ray would run along the seam between a wall's two triangles.
	const eye = room.getSize(new Vector3()).multiply({ x: 0.501, y: 0.503, z: 0.507 }).add(room.min);
	const hit = new Vector3();
	for (const k of AXES) {
		for (const [sign, bound] of [
			[-1, room.min],
			[1, room.max],
		] as const) {
			const ray = new Ray(eye, new Vector3().setComponent(k, sign));
			for (const { a, b, c } of walls) {
				const isNearer =
					ray.intersectTriangle(a, b, c, false, hit) && sign * (hit.getComponent(k) - bound.getComponent(k)) < 0;
				if (isNearer) bound.setComponent(k, hit.getComponent(k));
			}
		}
	}
}
