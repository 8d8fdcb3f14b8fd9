import { AXES } from '../../math/vector.js';
import type { BoxSearch } from './box-search.js';
import type { Placements } from './types.js';

/** Overlaps below this share of the tolerance are the rounding of doubles. */
const ROUNDING = 1e-7;

/** Slides every box toward the origin, one axis after another. That also parts boxes that overlap within tolerance. */
export function compact(search: BoxSearch, placements: Placements): Placements {
	const moved: Placements = placements.map((place) => place && { choice: place.choice, corner: [...place.corner] });
	const boxes = moved.flatMap((place, box) =>
		place ? [{ low: place.corner, size: search.boxes[box].sizes[place.choice] }] : [],
	);
	for (const axis of AXES) {
		const u = (axis + 1) % 3;
		const v = (axis + 2) % 3;
		// On an axis that is already done, even a slight overlap is real.
		const [slightU, slightV] = [u, v].map((other) => search.tolerance * (other < axis ? ROUNDING : 1.5));
		boxes.sort((a, b) => 2 * (a.low[axis] - b.low[axis]) + a.size[axis] - b.size[axis]);
		boxes.forEach(({ low, size }, rank) => {
			let stop = 0;
			for (let earlier = rank - 1; earlier >= 0; earlier--) {
				const other = boxes[earlier];
				if (other.low[axis] + other.size[axis] <= stop) continue;
				if (other.low[u] + other.size[u] - low[u] <= slightU || low[u] + size[u] - other.low[u] <= slightU) continue;
				if (other.low[v] + other.size[v] - low[v] <= slightV || low[v] + size[v] - other.low[v] <= slightV) continue;
				stop = other.low[axis] + other.size[axis];
			}
			low[axis] = stop;
		});
	}
	search.spent += boxes.length * (150 + 2 * boxes.length);
	return moved;
}
