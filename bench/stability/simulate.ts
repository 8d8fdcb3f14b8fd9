// Lets gravity act on a packing in Rapier, a rigid-body engine that shares no code with the packer.
import RAPIER from '@dimforge/rapier3d-compat';
import { Quaternion, Sphere, Vector3 } from 'three';
import type { Shape } from '../../fixtures/shapes/index.js';

const SECONDS = 2;
const STEPS_PER_SECOND = 120;
const FRICTION = 0.5;
/** A mesh that fills this much of its hull collides as that hull. Others collide by their triangles. */
const CONVEX = 0.995;

/**
 * How far each item moves in an open box of this inner size, as a share of its own diameter. It is the travel of
 * the vertex that ends up farthest away, so a turn counts too.
 */
export async function travels(meshes: Shape[], size: number[]): Promise<number[]> {
	await RAPIER.init();
	const vertices = meshes.map(({ positions }) =>
		Array.from({ length: positions.length / 3 }, (_, k) => new Vector3().fromArray(positions, 3 * k)),
	);
	const spheres = vertices.map((points) => new Sphere().setFromPoints(points));
	// Rapier's tolerances suit things of about a metre.
	const zoom = spheres.length / spheres.reduce((sum, { radius }) => sum + 2 * radius, 0);
	const world = new RAPIER.World({ x: 0, y: -9.81, z: 0 });
	world.timestep = 1 / STEPS_PER_SECOND;
	addBox(
		world,
		size.map((side) => side * zoom),
	);
	const bodies = meshes.map(({ positions, indices }) => {
		const scaled = positions.map((value) => value * zoom);
		const body = world.createRigidBody(RAPIER.RigidBodyDesc.dynamic().setCanSleep(false));
		const hull = world.createCollider(RAPIER.ColliderDesc.convexHull(scaled) as RAPIER.ColliderDesc, body);
		const surface = world.createCollider(RAPIER.ColliderDesc.trimesh(scaled, indices), body);
		const isConvex = surface.volume() >= CONVEX * hull.volume();
		world.removeCollider(isConvex ? surface : hull, false);
		(isConvex ? hull : surface).setFriction(FRICTION);
		return body;
	});
	for (let step = 0; step < SECONDS * STEPS_PER_SECOND; step++) world.step();

	const shares = bodies.map((body, k) => {
		const [turn, shift] = [new Quaternion().copy(body.rotation()), new Vector3().copy(body.translation())];
		const travel = (point: Vector3): number =>
			point
				.clone()
				.applyQuaternion(turn)
				.addScaledVector(shift, 1 / zoom)
				.distanceTo(point);
		return vertices[k].reduce((most, point) => Math.max(most, travel(point)), 0) / (2 * spheres[k].radius);
	});
	world.free();
	return shares;
}

function addBox(world: RAPIER.World, [x, y, z]: number[]): void {
	const half = x + y + z;
	const centers = [
		[0, -half, 0],
		...[1, -1].flatMap((side) => [
			[side * (x / 2 + half), 0, 0],
			[0, 0, side * (z / 2 + half)],
		]),
	];
	for (const [cx, cy, cz] of centers) {
		world.createCollider(RAPIER.ColliderDesc.cuboid(half, half, half).setTranslation(cx, cy, cz).setFriction(FRICTION));
	}
}
