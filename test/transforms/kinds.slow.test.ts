import { draco, meshopt, quantize } from '@gltf-transform/functions';
import { MeshoptEncoder } from 'meshoptimizer';
import { describe, expect, test } from 'vitest';
import { KINDS, sceneOfKind } from '../../fixtures/gltf/kinds.js';
import { io, jsonOf, ROUTES } from './routes.js';
import { expectMovedAsReported, expectSnugContainer, validationErrors, view } from './viewer.js';

const ITEM_COUNTS = { meshUnderMesh: 3, animated: 3, instanced: 3, instancedFarAway: 4, instancedUnevenly: 4 };
const ENCODINGS = { quantized: quantize(), draco: draco(), meshopt: meshopt({ encoder: MeshoptEncoder }) };

async function expectPacked(input, { glb, report }, items, tolerance?) {
	const after = await view(glb);
	expect(report.items).toHaveLength(items);
	expect(new Set([...after.parts.values()].map(({ item }) => item))).toEqual(new Set(report.items.map(({ id }) => id)));
	expectMovedAsReported(await view(input), after, report, tolerance);
	expectSnugContainer(after);
	expect(await validationErrors(input)).toEqual(expect.arrayContaining(await validationErrors(glb)));
}

describe.each(ROUTES)('through %s', (_, packGlb) => {
	test.each(KINDS)('three.js shows the %s scene where the report says', async (kind) => {
		const input = sceneOfKind(kind).glb();
		await expectPacked(input, await packGlb(input), ITEM_COUNTS[kind] ?? 2);
	});

	test.each(Object.keys(ENCODINGS))('three.js shows %s meshes where the report says', async (name) => {
		const document = await io.readBinary(sceneOfKind('nested').glb());
		const input = await io.writeBinary(await document.transform(ENCODINGS[name]));
		await expectPacked(input, await packGlb(input), 2);
	});

	test.each(['animated', 'skinned'])('the %s scene plays about the packed pose', async (kind) => {
		const input = sceneOfKind(kind).glb();
		const { glb, report } = await packGlb(input);
		const [atRest, playing] = [await view(input), await view(input, { time: 0.6 })];
		expect(playing.parts).not.toEqual(atRest.parts);
		expectMovedAsReported(playing, await view(glb, { time: 0.6 }), report);
	});

	test.each(['plain', 'nested', 'matrix', 'mirrored', 'morphed', 'instanced'])(
		'the %s scene needs no wrapper',
		async (kind) => {
			const { json } = sceneOfKind(kind);
			const { nodes } = jsonOf((await packGlb(sceneOfKind(kind).glb())).glb);
			expect(nodes.map(({ name }) => name)).toEqual([...json.nodes.map(({ name }) => name), 'Container']);
			expect(nodes.map(({ children }) => children)).toEqual([...json.nodes.map(({ children }) => children), undefined]);
		},
	);

	test.each(['sheared', 'animated', 'skinned', 'instanced'])(
		'packing the %s scene again adds nothing',
		async (kind) => {
			const once = await packGlb(sceneOfKind(kind).glb());
			const twice = await packGlb(once.glb, { seed: 1 });
			const sizes = (glb) =>
				Object.entries(jsonOf(glb)).map(([key, list]) => [key, key === 'buffers' ? list : list.length]);
			expect(sizes(twice.glb)).toEqual(sizes(once.glb));
			await expectPacked(once.glb, twice, once.report.items.length);
		},
	);
});
