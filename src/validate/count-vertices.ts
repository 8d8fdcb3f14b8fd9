import type { PackMesh } from '../api/types.js';

/** How many different places the triangles' corners are at. Counting stops once it has passed `most`. */
export function countDistinctVertices({ positions, indices }: PackMesh, most: number): number {
	const corners = indices?.length ?? positions.length / 3;
	// A hash table with linear probing, at most two thirds full. A `Set` holds no more than 2^24 entries.
	const bits = 32 - Math.clz32(1.5 * Math.min(most + 1, corners));
	const slots = new Int32Array(1 << bits).fill(-1);
	const place = new Float32Array(3);
	const words = new Int32Array(place.buffer);
	let count = 0;
	for (let corner = 0; corner < corners && count <= most; corner++) {
		const at = 3 * (indices ? indices[corner] : corner);
		let hash = 0;
		for (let axis = 0; axis < 3; axis++) {
			// Adding zero turns -0 into 0.
			place[axis] = positions[at + axis] + 0;
			hash = Math.imul(hash ^ (hash >>> 15) ^ words[axis], 0x9e3779b1);
		}
		for (let slot = hash >>> (32 - bits); ; slot = (slot + 1) & (slots.length - 1)) {
			const known = slots[slot];
			if (known < 0) {
				slots[slot] = at;
				count++;
				break;
			}
			const isSame =
				Math.fround(positions[known]) === place[0] &&
				Math.fround(positions[known + 1]) === place[1] &&
				Math.fround(positions[known + 2]) === place[2];
			if (isSame) break;
		}
	}
	return count;
}
