import { describe, expect, test } from 'vitest';
import { packObjects } from '../../editor/index.js';
import { itemsToDocument } from '../../fixtures/document.js';
import { sceneOfKind } from '../../fixtures/gltf/kinds.js';
import { cuboid } from '../../fixtures/shapes/index.js';
import { runBin } from '../cli/run-bin.js';
import { animated, cone, drawn, group, sceneOf, skinned } from '../editor/scenes.js';
import { folderWith, io, jsonOf, ROUTES } from '../transforms/routes.js';
import { moveBy, validationErrors, view } from '../transforms/viewer.js';

const AT_ONCE = { timeLimit: 0.01, threads: 1 };

async function cubeFile(pack?) {
	const document = itemsToDocument([{ ...cuboid(), name: 'Cube' }]);
	document.getRoot().listNodes()[0].setExtras({ pack });
	return io.writeBinary(document);
}

describe.each(ROUTES)('through %s', (_, packGlb) => {
	test.each(['sheared', 'meshUnderMesh', 'skinned', 'animated'])(
		'copies in the %s scene share its meshes, and play where the report says',
		async (kind) => {
			const input = sceneOfKind(kind).glb();
			const { glb, report } = await packGlb(input, { ...AT_ONCE, copies: 2 });
			expect(await validationErrors(input)).toEqual(expect.arrayContaining(await validationErrors(glb)));
			expect(jsonOf(glb).meshes).toHaveLength(jsonOf(input).meshes.length + 1);

			const [before, after] = [await view(input, { time: 0.6 }), await view(glb, { time: 0.6 })];
			const pointsOf = (id) =>
				[...after.parts.values()].filter(({ item }) => item === id).flatMap(({ points }) => points);
			const copies = report.items.filter(({ copyOf }) => copyOf !== undefined);
			expect(copies).toHaveLength(report.items.length / 2);
			for (const copy of copies) {
				const names = [...after.parts].filter(([, { item }]) => item === copy.copyOf).map(([name]) => name);
				const expected = before.parts.get(names[0]).points.map((point) => moveBy(copy, point));
				const errors = expected.map((point) => Math.min(...pointsOf(copy.id).map((other) => other.distanceTo(point))));
				expect(Math.max(...errors), copy.name).toBeLessThan(1e-4);
			}
		},
	);

	test('a node’s own count is used once, however often the file is packed', async () => {
		const once = await packGlb(await cubeFile({ copies: 3 }));
		expect(once.report.items.map(({ name }) => name)).toEqual(['Cube', 'Cube (2)', 'Cube (3)']);
		expect((await packGlb(once.glb)).report.items).toHaveLength(3);
	});

	test('a bad count and a GPU instance are refused by name', async () => {
		await expect(packGlb(await cubeFile({ copies: 1.5 }))).rejects.toThrow('"Cube": extras.pack.copies must be');
		await expect(packGlb(sceneOfKind('instanced').glb(), { copies: 2 })).rejects.toThrow('GPU instance "a[0]"');
	});
});

test('the command prints how many fit, and how many each carton holds', async () => {
	const cartons = 'name,width,height,depth\nFlat,3,1,2\nCubic,2,2,2\n';
	const folder = folderWith({ 'in.glb': await cubeFile(), 'cartons.csv': cartons });
	const { status, stdout } = await runBin(folder, 'in.glb', 'out.glb', '--copies', 'max', '--cartons', 'cartons.csv');
	expect(status).toBe(0);
	expect(stdout).toContain(
		'Copies that fit: 8 of "Cube".\n  Carton "Flat" holds 6 items\n  Carton "Cubic" holds 8 items',
	);
});

test.each([
	['a group', () => group('g', { turn: [0.3, 0.8, 0.1] }, cone('a'), cone('b', { at: [0.3, 0, 0] }))],
	['a skin', () => group('g', {}, ...skinned('a'))],
	['an animated object', () => animated('a')],
])('packObjects clones %s, and takes the clones out again', async (_, make) => {
	const object = make();
	const scene = sceneOf(object);
	const [saved, before] = [JSON.stringify(scene.updateMatrixWorld(true) ?? scene), [...drawn(scene).values()]];
	const packing = await packObjects([object], { ...AT_ONCE, copies: 3 });
	expect([packing.copies.length, scene.children.length]).toEqual([2, 1]);

	packing.apply();
	scene.updateMatrixWorld(true);
	for (const { object: posed, motion } of packing.poses) {
		[...drawn(posed).values()].forEach(({ mesh, points }, k) => {
			expect(mesh.geometry).toBe(before[k].mesh.geometry);
			const errors = before[k].points.map((point, i) => point.clone().applyMatrix4(motion).distanceTo(points[i]));
			expect(Math.max(...errors)).toBeLessThan(1e-5);
		});
	}
	expect(scene.children).toHaveLength(3);
	packing.revert();
	expect(JSON.stringify(scene.updateMatrixWorld(true) ?? scene)).toBe(saved);
});
