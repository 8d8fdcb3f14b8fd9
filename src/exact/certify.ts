import { invert, rotate } from '../math/quaternion.js';
import { vec3 } from '../math/vector.js';
import { containerVolume } from '../problem/container.js';
import type { Layout, Packing } from '../problem/layout.js';
import { turnToSorted } from '../problem/problem.js';
import type { World } from '../problem/world.js';
import { shrinkWrap } from './bounds.js';
import { drop } from './drop.js';
import { type Faults, isSound, verify } from './verify.js';

/** Lets the items of a layout without overlaps fall into place. Only what then passes every check is a packing. */
export function certify(world: World, layout: Layout): Packing | Faults {
	const { problem } = world;
	world.load(layout);
	// A container that may stand on any side stands on its largest.
	const toScene = problem.toScene ?? invert(turnToSorted(layout.extent));
	const gravity = rotate(invert(toScene), [0, -1, 0]);
	const down = vec3((axis) => Math.round(gravity[axis]));
	drop(world, down);
	shrinkWrap(world);
	const faults = verify(world, down);
	if (!isSound(faults)) return faults;
	const value = world.presentItems.reduce((sum, item) => sum + problem.items[item].value, 0);
	return { ...world.save(), toScene, volume: containerVolume(problem.container, world.extent), value };
}
