// Finds the items that do not stand by letting gravity act on them, with friction, and seeing which move.
import type { World } from '../../collision/physics.js';
import type { CollisionScene } from '../../collision/scene.js';
import { length, pointAt, subtract, type Vec3 } from '../../math/vector.js';
import { type Layout, poseIn } from '../../model/layout.js';
import type { Bearing } from './bearing.js';
import { STATICS } from './config.js';

/** About how far the item's farthest point has gone since a layout was saved, as a share of its radius. */
export function travelSince(scene: CollisionScene, saved: Layout, item: number): number {
	const [before, now] = [poseIn(saved, item), scene.poseOf(item)];
	const cosine = [3, 4, 5, 6].reduce((sum, at) => sum + before[at] * now[at], 0);
	const shift = length(subtract(pointAt(now, 0), pointAt(before, 0)));
	return shift / scene.problem.items[item].radius + 2 * Math.sqrt(Math.max(0, 1 - cosine * cosine));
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
