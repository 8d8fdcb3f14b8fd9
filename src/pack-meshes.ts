import { pointAt, product, type Vec3, vec3 } from './math/vector.js';
import { resolveOptions } from './options.js';
import type { PackItem, PackMeshesOptions, PackResult } from './types.js';

/** Sets the items in a row along x, by their bounding boxes. */
export async function packMeshes(items: readonly PackItem[], options: PackMeshesOptions = {}): Promise<PackResult> {
	const { container, clearance, padding } = resolveOptions(options);
	const limit = vec3((k) => (container[k] === 'auto' ? Infinity : (container[k] as number)));
	const used: Vec3 = [padding, 0, 0];
	const unplaced: PackResult['unplaced'] = [];
	let beside = limit[0] < Infinity ? limit[0] : 0;
	const corners = items.map(({ positions, indices, matrix: m }, item): Vec3 => {
		const low = vec3(() => Infinity);
		const high = vec3(() => -Infinity);
		for (let i = 0; i < (indices?.length ?? positions.length / 3); i++) {
			const p = pointAt(positions, indices?.[i] ?? i);
			for (let k = 0; k < 3; k++) {
				const c = m ? m[k] * p[0] + m[4 + k] * p[1] + m[8 + k] * p[2] + m[12 + k] : p[k];
				low[k] = Math.min(low[k], c);
				high[k] = Math.max(high[k], c);
			}
		}
		const reach = vec3((k) => (k ? padding : used[0]) + high[k] - low[k] + padding);
		if (reach.some((side, k) => side > limit[k])) {
			unplaced.push({ item, reason: 'no-room' });
			beside += 2 * (high[0] - low[0]);
			return [beside - high[0], -low[1], -low[2]];
		}
		const corner = vec3((k) => (k ? padding : used[0]) - low[k]);
		for (let k = 0; k < 3; k++) used[k] = k ? Math.max(used[k], reach[k]) : reach[0] - padding + clearance;
		return corner;
	});
	used[0] += padding - clearance;
	const size = vec3((k) => (limit[k] < Infinity ? limit[k] : used[k]));
	const inside = items.map((_, i) => i).filter((i) => !unplaced.some(({ item }) => item === i));
	return {
		poses: corners.map(([x, y, z]) => ({ translation: [x - size[0] / 2, y, z - size[2] / 2], rotation: [0, 0, 0, 1] })),
		containers: [{ size, position: [0, 0, 0], volume: product(size), items: inside }],
		unplaced,
		metrics: { volume: product(size), solidVolume: 0, density: 0 },
		timings: { prepare: 0, search: 0, total: 0 },
		interrupted: false,
	};
}
