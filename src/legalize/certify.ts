import type { PackStep } from '../api/types.js';
import { shrinkWrap } from '../collision/item-bounds.js';
import type { CollisionScene } from '../collision/scene.js';
import { constraintsOf } from '../constraints/constraints.js';
import { isSound, verify } from '../constraints/verify.js';
import type { Quat } from '../math/quaternion.js';
import { containerVolume, standingTurn } from '../model/container.js';
import { downOf } from '../model/frame.js';
import type { Layout, Packing } from '../model/layout.js';
import { placedValue } from '../model/objective.js';
import { settle } from './settle.js';

export interface Certificate {
	/** Undefined if the layout failed. */
	packing?: Packing;
	/** Items that are at fault, if the failure lies with any. */
	culprits: number[];
}

/** Lets the items of a layout without overlaps fall into place. Only what then passes every check is a packing. */
export function certify(scene: CollisionScene, layout: Layout, turn?: Quat): Certificate {
	const toScene = turn ?? standingTurn(scene.problem.container, layout.extent);
	const down = downOf({ toScene });
	scene.restart(layout, 0);
	settle(scene, down);
	shrinkWrap(scene);
	const faults = verify(scene, down);
	if (!isSound(faults))
		return { culprits: [...new Set([...faults.enclosed, ...faults.tooClose].map(([item]) => item))] };
	let packing = packingOf(scene, toScene);
	for (const constraint of constraintsOf(scene.problem)) {
		const { culprits, ...findings } = constraint.check(scene, down);
		if (culprits.length) return { culprits };
		packing = { ...packing, ...findings };
	}
	return { packing, culprits: [] };
}

/** For sections that were certified apart and set side by side, whose items are at rest and known to load. */
export function certifyJoined(
	scene: CollisionScene,
	layout: Layout,
	loading: PackStep[],
	toScene: Quat,
): Packing | undefined {
	scene.restart(layout, 0);
	if (!isSound(verify(scene, downOf({ toScene })))) return undefined;
	return { ...packingOf(scene, toScene), loading: scene.problem.container.loadFrom && loading };
}

function packingOf(scene: CollisionScene, toScene: Quat): Packing {
	const { problem, extent } = scene;
	const [volume, value] = [containerVolume(problem.container, extent), placedValue(problem, scene)];
	return { ...scene.save(), toScene, volume, value, loading: undefined };
}
