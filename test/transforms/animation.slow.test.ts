import loadManifold from 'manifold-3d';
import { AnimationMixer, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { describe, expect, test } from 'vitest';
import { itemsToDocument } from '../../fixtures/document.js';
import { sceneOfKind } from '../../fixtures/gltf/kinds.js';
import { bowl, cuboid, cup, lBracket, ring, rod } from '../../fixtures/shapes/index.js';
import { offsetAt, timelineOf } from '../../transforms/animation/timeline.js';
import { io, jsonOf, ROUTES, viaFile } from './routes.js';
import { expectMovedAsReported, validationErrors, view } from './viewer.js';

describe.each(ROUTES)('through %s', (_, packGlb) => {
	test.each(['meshUnderMesh', 'sheared', 'skinned'])(
		'the items of the %s scene come straight down, in turn',
		async (kind) => {
			const input = sceneOfKind(kind).glb();
			const { glb, report } = await packGlb(input, { animate: true, loadFrom: 'top' });
			const rest = await view(glb);
			expectMovedAsReported(await view(input), rest, report);
			expect(await validationErrors(glb)).toEqual([]);

			const [{ loading, size }] = report.containers;
			for (const step of loading.keys()) {
				const { parts } = await view(glb, { time: 0.8 * (step + 0.5), clip: 'Loading' });
				for (const [name, { item, points }] of parts) {
					const turn = loading.findIndex(({ items }) => items.includes(item));
					if (turn > step) continue;
					const lift = new Vector3(0, turn === step ? (1.25 * size[1]) / 2 : 0, 0);
					const misses = points.map((point, k) => point.clone().sub(lift).distanceTo(rest.parts.get(name).points[k]));
					expect(Math.max(...misses)).toBeLessThan(1e-4);
				}
			}
		},
	);

	test('packing again replaces the animation, and adds no wrapper', async () => {
		const once = await packGlb(sceneOfKind('animated').glb(), { animate: true });
		const twice = await packGlb(once.glb, { animate: true, seed: 1 });
		const plain = await packGlb(twice.glb);
		const counts = [once, twice, plain].map(({ glb }) => [jsonOf(glb).animations.length, jsonOf(glb).nodes.length]);
		const [clips, nodes] = counts[0];
		expect(counts).toEqual([
			[clips, nodes],
			[clips, nodes],
			[clips - 1, nodes],
		]);
		expect(await validationErrors(plain.glb)).toEqual([]);
	});
});

test('a group is put together before it goes in', () => {
	const [down, right] = [
		[0, -1, 0],
		[1, 0, 0],
	];
	const steps = [
		{ items: [0], direction: down },
		{ items: [1], direction: right },
	];
	const { legs } = timelineOf([{ size: [1, 1, 1], loading: [{ items: [0, 1], direction: down, steps }] }]);
	const at = (time) => [0, 1].map((item) => offsetAt(legs.get(item), time));
	expect(at(1)[1][0]).toBeLessThan(0);
	expect(at(1)[1][1]).toBe(at(1)[0][1]);
	expect(at(2)[1]).toEqual(at(2)[0]);
	expect(at(2)[0][1]).toBeGreaterThan(0);
	expect(at(3).flat().map(Math.abs)).toEqual([0, 0, 0, 0, 0, 0]);
});

test('playing the loading of cartons in small steps meets no collision', async () => {
	const wasm = await loadManifold();
	wasm.setup();
	const segments = 12;
	const kinds = [
		bowl({ segments }),
		cup({ height: 0.6, segments }),
		lBracket(),
		ring({ segments, tubeSegments: 6 }),
		rod({ segments }),
		cuboid([0.3, 0.2, 0.4]),
	];
	const items = [...kinds, ...kinds.slice(0, 3)].map((shape, k) => ({ ...shape, name: `item${k}` }));
	const cartons = [0.7, 0.9, 1.1, 1.4].map((height) => ({ name: `${height}`, size: [1.5, height, 1.3] }));
	const input = await io.writeBinary(itemsToDocument(items));
	const { glb, report } = await viaFile(input, {
		cartons,
		overflow: true,
		clearance: 0.02,
		animate: true,
		effort: 'normal',
	});
	const sequence = report.containers.flatMap(({ loading }) => loading);
	expect(sequence.map(({ direction }) => direction)).toEqual(items.map(() => [0, -1, 0]));

	const { scene, animations } = await new GLTFLoader().parseAsync(new Uint8Array(glb).buffer, '');
	const mixer = new AnimationMixer(scene);
	mixer.clipAction(animations[0]).play();
	const solids = items.map(
		({ positions, indices }) =>
			new wasm.Manifold(
				new wasm.Mesh({
					numProp: 3,
					vertProperties: Float32Array.from(positions),
					triVerts: Uint32Array.from(indices),
				}),
			),
	);
	const placed = (item) => solids[item].transform(scene.getObjectByName(`item${item}`).matrixWorld.elements);
	const order = sequence.map(({ items }) => items[0]);
	let [overlap, nearest] = [0, Infinity];
	for (const [step, item] of order.entries()) {
		for (let frame = 0.5; frame < 40; frame++) {
			mixer.setTime(0.8 * (step + frame / 40));
			scene.updateMatrixWorld(true);
			const moving = placed(item);
			for (const earlier of order.slice(0, step).map(placed)) {
				overlap = Math.max(overlap, moving.intersect(earlier).volume());
				nearest = Math.min(nearest, moving.minGap(earlier, 0.1));
			}
		}
	}
	expect(overlap).toBeLessThan(1e-12);
	expect(nearest).toBeLessThan(0.05);
});
