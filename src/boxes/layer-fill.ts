// Layers, rows and gaps filled by guillotine cuts, after George and Robinson's wall building (1980).
import { AXES, type Vec3, vec3 } from '../math/vector.js';
import { assignMembers, type KindPlacement } from './kinds.js';
import type { Problem } from './problem.js';
import type { SizeTree } from './size-tree.js';
import type { Placements } from './types.js';

interface Space {
	corner: Vec3;
	room: Vec3;
	/** Bit mask of the axes on which an earlier box set the room, so that the next should match it. */
	snug: number;
}

/** Fills a container, of which one side may be infinite, in one pass of about n log n steps. */
export function layerFill(problem: Problem, tree: SizeTree, container: Vec3): Placements {
	const places: KindPlacement[] = [];
	const stepsBefore = tree.steps;
	const room = vec3((axis) => container[axis] + (problem.open.includes(axis) ? problem.tolerance : problem.slack));
	const spaces: Space[] = [{ corner: [0, 0, 0], room, snug: 0 }];
	tree.restock();
	for (let space = spaces.pop(); space && places.length < problem.count; space = spaces.pop()) {
		const { corner, room } = space;
		// A box that opens a layer lies flat, so that the last layer is thin.
		const endless = room.indexOf(Infinity);
		const at = tree.take(room, endless < 0 ? space.snug : 7 ^ (1 << endless));
		if (at < 0) continue;
		const size = vec3((axis) => tree.entries[at + axis]);
		places.push({ kind: tree.entries[at + 3], size, corner });

		// The longest remainder is cut off first and so stays whole. It is filled last.
		let { snug } = space;
		for (const axis of AXES.toSorted((a, b) => room[b] - size[b] - (room[a] - size[a]))) {
			if (room[axis] > size[axis]) {
				const beyond: Space = { corner: [...corner], room: [...room], snug: snug & ~(1 << axis) };
				beyond.corner[axis] += size[axis];
				beyond.room[axis] -= size[axis];
				spaces.push(beyond);
			}
			room[axis] = size[axis];
			snug |= 1 << axis;
		}
	}
	problem.spent += 3 * (tree.steps - stepsBefore) + 200 * places.length;
	return assignMembers(problem.boxes, problem.kinds, places);
}
