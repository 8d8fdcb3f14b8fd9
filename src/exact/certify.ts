import { takeApart } from '../loading/take-apart.js';
import { IDENTITY, type Quat } from '../math/quaternion.js';
import { containerVolume } from '../problem/container.js';
import { type Layout, type Packing, worthOf } from '../problem/layout.js';
import { downOf, standing } from '../problem/problem.js';
import type { World } from '../problem/world.js';
import type { PackStep } from '../types.js';
import { shrinkWrap } from './bounds.js';
import { settle } from './settle.js';
import { type Faults, isSound, verify } from './verify.js';

export interface Rejection extends Faults {
	/** Items without which the rest could be unloaded. */
	locked: number[];
}

/** Lets the items of a layout without overlaps fall into place. Only what then passes every check is a packing. */
export function certify(world: World, layout: Layout): Packing | Rejection {
	const { problem } = world;
	world.restart(layout, 0);
	const { toScene } = standing(problem, layout.extent);
	const down = downOf({ toScene });
	settle(world, down);
	shrinkWrap(world);
	const faults = verify(world, down);
	if (!isSound(faults)) return { ...faults, locked: [] };
	const unloading = problem.loadFrom && takeApart(world, down);
	if (unloading?.locked.length) return { ...faults, locked: unloading.locked };
	return packingOf(world, toScene, unloading?.steps);
}

/** For sections that were certified apart and set side by side, whose items are at rest and known to load. */
export function certifyJoined(world: World, layout: Layout, loading: PackStep[]): Packing | undefined {
	const { toScene = IDENTITY, loadFrom } = world.problem;
	world.restart(layout, 0);
	return isSound(verify(world, downOf({ toScene }))) ? packingOf(world, toScene, loadFrom && loading) : undefined;
}

function packingOf(world: World, toScene: Quat, loading: PackStep[] | undefined): Packing {
	const { problem, extent } = world;
	const [volume, value] = [containerVolume(problem.container, extent), worthOf(problem, world)];
	return { ...world.save(), toScene, volume, value, loading };
}
