import fc from 'fast-check';
import { Matrix4, Vector3 } from 'three';
import { describe, expect, test, vi } from 'vitest';
import { randomHierarchy } from '../../fixtures/gltf/random-hierarchy.js';
import { Random } from '../../src/math/random.js';
import { packIn } from '../../src/pack-meshes.js';
import { io, jsonOf, ROUTES, viaDocument } from './routes.js';
import { expectMovedAsReported, validationErrors, view } from './viewer.js';

// Any poses at all have to be written faithfully, so the search is replaced by dice. That also buys many more runs.
vi.mock('../../src/pack-meshes.js', () => ({
	packIn: vi.fn(async (_session, items, { seed }) => {
		const random = new Random(seed);
		const poses = items.map(({ rotation }) => ({
			translation: [random.between(-9, 9), random.between(-9, 9), random.between(-9, 9)],
			rotation: { none: [0, 0, 0, 1], upright: [0, 0.28, 0, 0.96] }[rotation] ?? random.rotation(),
		}));
		const containers = [{ size: [1, 2, 3], position: [0, 0, 0], volume: 6, items: [...items.keys()] }];
		return { poses, containers, unplaced: [], metrics: {}, timings: {}, history: [] };
	}),
}));

const RUNS = { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 40), endOnFailure: true };
const forAllScenes = (check) =>
	fc.assert(
		fc.asyncProperty(fc.nat(), fc.constantFrom('meshes', 'top', 'n*[0-4]'), (seed, items) => {
			const builder = randomHierarchy(seed);
			// The pattern always has the scene's last root to match.
			return check(builder.glb(), {
				seed,
				items: items.includes('*') ? `{${items},n${builder.json.scenes[0].nodes.at(-1)}}` : items,
			});
		}),
		RUNS,
	);

/** A scene's tree by its nodes' content, less poses, marks, wrappers and containers. */
function outline(json, scene) {
	const describeNode = (index) => {
		const {
			translation,
			rotation,
			children = [],
			extras: { pack = {}, ...extras } = {},
			extensions,
			skin,
			...rest
		} = json.nodes[index];
		if (pack.container) return [];
		if (pack.wrapper) return children.flatMap(describeNode);
		const joints = json.skins?.[skin]?.joints.map((joint) => json.nodes[joint].name);
		return [
			{
				...rest,
				extras,
				exclude: pack.exclude,
				joints,
				extensions: Object.keys(extensions ?? {}),
				children: children.flatMap(describeNode),
			},
		];
	};
	return json.scenes[scene].nodes.flatMap(describeNode);
}

describe.each(ROUTES)('random hierarchies through %s', (_, packGlb) => {
	test('the engine is given the triangles that three.js shows', () =>
		forAllScenes(async (input, options) => {
			const { glb } = await packGlb(input, options);
			const [before, after] = [await view(input), await view(glb)];
			for (const [id, { positions, indices, matrix }] of packIn.mock.lastCall[1].entries()) {
				const given = [...indices].map((v) =>
					new Vector3().fromArray(positions, 3 * v).applyMatrix4(new Matrix4().fromArray(matrix)),
				);
				const shown = [...before.parts].flatMap(([name, { points }]) =>
					after.parts.get(name).item === id ? points : [],
				);
				expect(given).toHaveLength(shown.length);
				expect(Math.max(...shown.map((p) => Math.min(...given.map((q) => p.distanceTo(q)))))).toBeLessThan(1e-4);
			}
		}));

	test('items move rigidly, twice over, and the other scene looks and plays the same', () =>
		forAllScenes(async (input, options) => {
			const once = await packGlb(input, options);
			const twice = await packGlb(once.glb, { ...options, seed: options.seed + 1 });
			expectMovedAsReported(await view(input), await view(once.glb), once.report, 1e-4);
			expectMovedAsReported(await view(once.glb), await view(twice.glb), twice.report, 1e-4);
			expect(twice.report.items.map(({ name }) => name)).toEqual(once.report.items.map(({ name }) => name));
			expect(jsonOf(twice.glb).nodes).toHaveLength(jsonOf(once.glb).nodes.length);
			const other = { scene: 1, time: 0.5 };
			expect((await view(twice.glb, other)).parts).toEqual((await view(input, other)).parts);
		}));

	test('the rest of the asset is equal, and valid', () =>
		forAllScenes(async (input, options) => {
			const { glb } = await packGlb(input, options);
			// glTF-Transform lays a file out in its own way, so it is compared with what it writes unpacked.
			const before = jsonOf(packGlb === viaDocument ? await io.writeBinary(await io.readBinary(input)) : input);
			const after = jsonOf(glb);
			for (const scene of [0, 1]) expect(outline(after, scene)).toEqual(outline(before, scene));
			expect(after.scenes[1]).toEqual(before.scenes[1]);
			const [old, packed] = await Promise.all([input, glb].map(async (each) => (await io.readBinary(each)).getRoot()));
			const vertexData = (mesh) =>
				mesh.listPrimitives().map((each) => [each.getIndices(), ...each.listAttributes()].map((a) => a.getArray()));
			expect(packed.listMeshes().slice(0, -1).map(vertexData)).toEqual(old.listMeshes().map(vertexData));
			const keyframes = (animation) => animation.listSamplers().map((sampler) => sampler.getOutput().getArray());
			expect(packed.listAnimations().map(keyframes)).toEqual(old.listAnimations().map(keyframes));
			expect(await validationErrors(glb)).toEqual([]);
		}));
});
