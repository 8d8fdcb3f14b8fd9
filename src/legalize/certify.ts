import type { PackStep } from '../api/types.js';
import { shrinkWrap } from '../collision/item-bounds.js';
import type { CollisionScene } from '../collision/scene.js';
import { disassemble } from '../constraints/disassembly/disassemble.js';
import { type Faults, isSound, verify } from '../constraints/verify.js';
import { IDENTITY, type Quat } from '../math/quaternion.js';
import { containerVolume } from '../model/container.js';
import { type Layout, type Packing, worthOf } from '../model/layout.js';
import { downOf, standing } from '../model/problem.js';
import { settle } from './settle.js';

export interface Rejection extends Faults {
	/** Items without which the rest could be unloaded. */
	locked: number[];
}

/** Lets the items of a layout without overlaps fall into place. Only what then passes every check is a packing. */
export function certify(scene: CollisionScene, layout: Layout): Packing | Rejection {
	const { problem } = scene;
	scene.restart(layout, 0);
	const { toScene } = standing(problem, layout.extent);
	const down = downOf({ toScene });
	settle(scene, down);
	shrinkWrap(scene);
	const faults = verify(scene, down);
	if (!isSound(faults)) return { ...faults, locked: [] };
	const unloading = problem.loadFrom && disassemble(scene, down);
	if (unloading?.locked.length) return { ...faults, locked: unloading.locked };
	return packingOf(scene, toScene, unloading?.steps);
}

/** For sections that were certified apart and set side by side, whose items are at rest and known to load. */
export function certifyJoined(scene: CollisionScene, layout: Layout, loading: PackStep[]): Packing | undefined {
	const { toScene = IDENTITY, loadFrom } = scene.problem;
	scene.restart(layout, 0);
	return isSound(verify(scene, downOf({ toScene }))) ? packingOf(scene, toScene, loadFrom && loading) : undefined;
}

function packingOf(scene: CollisionScene, toScene: Quat, loading: PackStep[] | undefined): Packing {
	const { problem, extent } = scene;
	const [volume, value] = [containerVolume(problem.container, extent), worthOf(problem, scene)];
	return { ...scene.save(), toScene, volume, value, loading };
}
