import { expect, it } from 'vitest';
import { loadScene } from '../../bench/kernels/load-scene.js';
import { cuboid } from '../../fixtures/shapes/index.js';
import { drop } from '../../src/legalize/drop.js';
import { Random } from '../../src/math/random.js';

it.each([1, 2, 3])('drops cubes to where letting them fall one by one does (seed %i)', async (seed) => {
	const random = new Random(seed);
	const count = 40;
	const { scene } = await loadScene(Array(count).fill(cuboid([1, 1, 1])));
	const side = 2 / Math.sqrt(3);
	const landed = [];
	const heights = Array.from({ length: count }, (_, item) => {
		const [x, z] = [random.between(0, 4), random.between(0, 4)];
		scene.place(item, [x, side / 2 + 2 * item + (item && random.between(0, 0.5)), z, 0, 0, 0, 1]);
		const below = landed.filter((other) => Math.abs(other.x - x) < side && Math.abs(other.z - z) < side);
		const height = Math.max(0, ...below.map((other) => other.height + side));
		landed.push({ x, z, height });
		return height;
	});
	drop(scene, [0, -1, 0]);
	heights.forEach((height, item) => {
		expect(scene.triangles.boundsOf(item).low[1]).toBeCloseTo(height, 5);
	});
});
