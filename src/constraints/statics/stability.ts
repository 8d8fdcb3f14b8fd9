// Finds the items that do not stand by letting gravity act on them, with friction, and seeing which move.
import type { World } from '../../collision/physics.js';
import type { CollisionScene } from '../../collision/scene.js';
import { basisOf } from '../../math/quaternion.js';
import { AXES, length, pointAt, scale, subtract, type Vec3, vec3 } from '../../math/vector.js';
import { type Layout, poseIn, rotationOf } from '../../model/layout.js';
import type { Bearing } from './bearing.js';
import { STATICS } from './config.js';

/** How far the corners of the item's box have gone since a layout was saved, as a share of its radius. */
function travelSince(scene: CollisionScene, saved: Layout, item: number): number {
	const [before, now] = [poseIn(saved, item), scene.poseOf(item)];
	const { radius, half } = scene.problem.items[item];
	const shift = scale(subtract(pointAt(now, 0), pointAt(before, 0)), 1 / radius);
	const [from, to] = [basisOf(rotationOf(before)), basisOf(rotationOf(now))];
	const [x, y, z] = AXES.map((axis) => scale(subtract(to[axis], from[axis]), half[axis]));
	let most = 0;
	for (let corner = 0; corner < 8; corner++) {
		const [a, b, c] = AXES.map((axis) => (corner & (1 << axis) ? 1 : -1));
		most = Math.max(most, length(vec3((k) => shift[k] + a * x[k] + b * y[k] + c * z[k])));
	}
	return most;
}

/** Simulates one stride, and returns the movers that are not at rest. */
export function stride(scene: CollisionScene, world: World, movers: number[]): number[] {
	const before = scene.save();
	scene.physics.simulate(world, movers, STATICS.stride);
	return movers.filter((item) => travelSince(scene, before, item) > STATICS.still);
}

/** The items in doubt, with all that rest on them and those that they rest on. The others are taken to stay. */
export function atRisk(bearing: Bearing): number[] {
	const inDoubt = bearing.inDoubt();
	if (!inDoubt.length) return [];
	const above: number[][] = bearing.supports.map(() => []);
	for (const item of above.keys()) for (const below of bearing.under(item)) above[below].push(item);
	const risky = new Set([...inDoubt, ...inDoubt.flatMap((item) => bearing.under(item))]);
	for (const item of risky) for (const each of above[item]) risky.add(each);
	return [...risky];
}

/** Those of the movers that tip, slide or fall. The scene is left as it was. */
export function findUnstable(scene: CollisionScene, down: Vec3, movers: number[]): number[] {
	const { friction, strides, unstableTravel } = STATICS;
	const world: World = { down, friction, hasLid: false, keepsRules: false, skin: 0, keepsContacts: true };
	const start = scene.save();
	scene.physics.stop();
	const hasFallen = (item: number): boolean => travelSince(scene, start, item) > unstableTravel;
	for (let count = 1; count <= strides.most && movers.length; count++) {
		if (stride(scene, world, movers).every(hasFallen) && count >= strides.least) break;
	}
	const unstable = movers.filter(hasFallen);
	scene.load(start);
	return unstable.sort((a, b) => a - b);
}
