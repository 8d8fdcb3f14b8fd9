// Makes a packing stand by letting gravity have its way until all is at rest, within the walls that it has.
import type { World } from '../collision/physics.js';
import type { CollisionScene } from '../collision/scene.js';
import { STATICS } from '../constraints/statics/config.js';
import { stride } from '../constraints/statics/stability.js';
import { verify } from '../constraints/verify.js';
import type { Quat } from '../math/quaternion.js';
import { downOf } from '../model/frame.js';
import { type Layout, type Packing, poseIn, withoutItems } from '../model/layout.js';
import { isBetter } from '../model/objective.js';
import { certify } from './certify.js';
import { certifyBoxes } from './certify-boxes.js';
import { separate } from './compact.js';
import { raiseWalls } from './walls.js';

export const STANDING = {
	/** Items come to rest under less friction than they are checked with, which leaves a margin. */
	friction: 0.35,
	/** The gap that they keep meanwhile, as a share of their radius. */
	skin: 0.0006,
	/** Tries, each from the best packing so far, and the strides in one. */
	attempts: 3,
	mostStrides: 60,
};

/** Returns the packing itself if no better one comes of it. No try is begun after `work`. */
export function stand(scene: CollisionScene, start: Packing, work: number): Packing {
	const deadline = scene.work + work;
	const down = downOf(start);
	const held = new Set<number>();
	const fallen = new Set<number>();
	let best = start;
	for (let attempt = 0; attempt < STANDING.attempts && best.unstable.length && scene.work < deadline; attempt++) {
		scene.load(best);
		raiseWalls(scene, down);
		// Under a lid the packing stays as small, but an item may come to rest as a lever against it.
		const world: World = { ...STANDING, down, hasLid: attempt !== 1, keepsRules: true, keepsContacts: false };
		comeToRest(scene, world, best.unstable, held, deadline);
		const { layout, stuck } = separate(scene);
		const {
			packing,
			culprits = stuck,
			fallen: out = [],
		} = layout ? certify(scene, layout, best.toScene, { keepsPlace: true, isCushioned: true }) : {};
		for (const item of out) fallen.add(item);
		if (packing && isBetter(scene.problem, packing, best)) best = packing;
		else if (!culprits.length && attempt) break;
		// What has come to break a rule stays where it was, and the others try again.
		for (const item of world.hasLid || layout ? culprits : []) held.add(item);
	}
	return withoutSpills(scene, best, fallen);
}

/** An item that would fall off a shelf, or through a gap, is not in the vessel. */
export function withoutSpills(scene: CollisionScene, packing: Packing, fallen: Set<number>): Packing {
	const rim = (scene.problem.container.site?.opening?.spillsFrom ?? Infinity) - packing.extent[1] / 2;
	const spills = packing.unstable.filter((item) => fallen.has(item) || poseIn(packing, item)[1] > rim);
	if (!spills.length) return packing;
	const rest = certifyBoxes(scene, withoutItems(packing, spills), { isCushioned: true });
	return rest ? withoutSpills(scene, rest, fallen) : packing;
}

/** Only items that move, and those about them, are simulated. */
export function comeToRest(
	scene: CollisionScene,
	world: World,
	unstable: number[],
	held: Set<number>,
	deadline: number,
): void {
	const { items, clearance } = scene.problem;
	const lastMoved = new Map(unstable.map((item) => [item, 0]));
	scene.physics.stop();
	for (let count = 0; count < STANDING.mostStrides && scene.work < deadline; count++) {
		const awake = [...lastMoved].flatMap(([item, when]) => (count - when < STATICS.strides.least ? item : []));
		if (!awake.length) return;
		const near = awake.flatMap((item) =>
			scene.itemsNear(scene.poseOf(item), 0.8 * items[item].radius + clearance, 0.8),
		);
		const movers = [...new Set(near)].filter((item) => !held.has(item));
		for (const item of stride(scene, world, movers)) lastMoved.set(item, count);
	}
}

/** Makes a packing that stands, if it can, of a layout without overlaps. The items keep their place between fixed sides. */
export function setDown(scene: CollisionScene, layout: Layout, toScene: Quat, work: number): Packing | undefined {
	const { packing } = certify(scene, layout, toScene, { keepsPlace: true });
	return packing && stand(scene, packing, work);
}

/** The same for a layout that was made without regard to the site. What the site is in the way of is left out. */
export function setDownOnSite(scene: CollisionScene, layout: Layout, work: number): Packing | undefined {
	scene.restart(layout, 0);
	const { tooClose, enclosed } = verify(scene, [0, -1, 0]);
	for (const [item] of [...tooClose, ...enclosed]) scene.remove(item);
	const packing = certifyBoxes(scene, scene.save(), {});
	return packing && stand(scene, packing, work);
}
