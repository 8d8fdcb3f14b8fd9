import { expect, it } from 'vitest';
import { loadScene } from '../../bench/kernels/load-scene.js';
import { cuboid } from '../../fixtures/shapes/index.js';
import { settle } from '../../src/legalize/settle.js';

const ON_EDGE = [0, 0, Math.sin(Math.PI / 8), Math.cos(Math.PI / 8)];

/** A small cube falls past a large one. Both stand on an edge, and their side edges overlap by `overlap`. */
async function heightAfterFall(overlap, hasRoom = true, container = undefined) {
	const cubes = [3, 1, 1].map((side) => cuboid([side, side, side]));
	const { scene } = await loadScene(cubes, { container });
	const [large, small] = scene.problem.items.map(({ radius }) => radius * Math.sqrt(2 / 3));
	scene.place(0, [0, large, 0, ...ON_EDGE]);
	scene.place(1, [large + small - overlap * small, 2 * large, 0, ...ON_EDGE]);
	if (hasRoom) scene.place(2, [10, 5, 0, ...ON_EDGE]);
	settle(scene, [0, -1, 0]);
	return scene.triangles.boundsOf(1).low[1] / small;
}

it('lets an item that catches on a tip slip past it, to the floor', async () => {
	expect(await heightAfterFall(0.005)).toBeCloseTo(0, 5);
});

it('leaves an item that lies firmly on another', async () => {
	expect(await heightAfterFall(0.2)).toBeCloseTo(2.2, 5);
});

it('widens an auto side by a hair to let an item slip, and by no more', async () => {
	expect(await heightAfterFall(0.001, false)).toBeCloseTo(0, 5);
	expect(await heightAfterFall(0.005, false)).toBeCloseTo(2.005, 5);
});

it('never pushes an item past a fixed side', async () => {
	expect(await heightAfterFall(0.001, false, [9, 9, 9])).toBeCloseTo(2.001, 5);
});
