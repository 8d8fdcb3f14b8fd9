// Layers, rows and gaps filled by guillotine cuts, after George and Robinson's wall building (1980).
import { AXES, type Vec3, vec3 } from '../../math/vector.js';
import type { BoxSearch } from './box-search.js';
import { BOX_CONFIG } from './config.js';
import { assignMembers, type KindPlacement } from './kinds.js';
import type { SizeTree } from './size-tree.js';
import type { Placements } from './types.js';

interface Space {
	corner: Vec3;
	room: Vec3;
	/** Bit mask of the axes on which an earlier box set the room, so that the next should match it. */
	snug: number;
}

/** Fills a container, of which one side may be infinite, in one pass of about n log n steps. */
export function layerFill(search: BoxSearch, tree: SizeTree, container: Vec3): Placements {
	const places: KindPlacement[] = [];
	const stepsBefore = tree.steps;
	const room = vec3((axis) => container[axis] + (search.open.includes(axis) ? search.tolerance : search.slack));
	const spaces: Space[] = [{ corner: [0, 0, 0], room, snug: 0 }];
	// Tallest first uses up the sizes in order, so that the last layers still find matches. Few layers must lie flat.
	const up = container.indexOf(Infinity);
	const opening = BOX_CONFIG.standingLayers * search.longest < search.ideal[up] ? 1 << up : 7 ^ (1 << up);
	tree.restock();
	for (let space = spaces.pop(); space && places.length < search.count; space = spaces.pop()) {
		const { corner, room } = space;
		const at = tree.take(room, room.includes(Infinity) ? opening : space.snug);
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
	search.spent += 3 * (tree.steps - stepsBefore) + 200 * places.length;
	return assignMembers(search.boxes, search.kinds, places);
}
