import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { GltfBuilder, turn } from '../../fixtures/gltf/builder.js';
import { sceneOfKind } from '../../fixtures/gltf/kinds.js';
import { namePattern } from '../../transforms/items/name-pattern.js';
import { jsonOf, ROUTES, viaFile } from './routes.js';
import { expectMovedAsReported, moveBy, validationErrors, view } from './viewer.js';

/** A chest whose drawer is in it, and a lamp with a camera, under the wrappers that exporters add. */
function room(extras = {}) {
	const b = new GltfBuilder();
	const more = (name) => (extras[name] === undefined ? {} : { extras: extras[name] });
	const drawer = b.wedge('Drawer', { translation: [0.1, 0, 0], ...more('Drawer') });
	const chest = b.node('Chest', { children: [b.wedge('Carcass'), drawer], ...more('Chest') });
	const camera = b.add('cameras', { type: 'perspective', perspective: { yfov: 1, znear: 1 } });
	const eye = b.node('Eye', { camera, translation: [1, 2, 3] });
	const lamp = b.wedge('Lamp', {
		translation: [5, 0, 0],
		rotation: turn([1, 0, 1], 25),
		children: [eye],
		...more('Lamp'),
	});
	const inner = b.node('RootNode', { children: [chest, lamp, b.node('Sun', { translation: [0, 9, 0] })] });
	return b.scene([b.node('Export', { children: [inner] })], 'Room');
}

const names = ({ items }) => items.map(({ name }) => name);
const extrasOf = (glb, name) => jsonOf(glb).nodes.find((node) => node.name === name).extras;

describe.each(ROUTES)('through %s', (_, packGlb) => {
	test.each([
		[{}, ['Carcass', 'Drawer', 'Lamp']],
		[{ items: 'top' }, ['Chest', 'Lamp']],
		[{ items: 'c*' }, ['Chest']],
		[{ items: '{Drawer,Lamp}' }, ['Drawer', 'Lamp']],
		[{ exclude: 'Chest' }, ['Lamp']],
		[{ exclude: ['Lamp', 'Dr?wer'] }, ['Carcass']],
		[{ items: 'top', exclude: 'Drawer' }, ['Chest', 'Lamp']],
	])('%j packs %j and moves nothing else', async (options, expected) => {
		const input = room().glb();
		const { glb, report } = await packGlb(input, options);
		expect(names(report)).toEqual(expected);
		expectMovedAsReported(await view(input), await view(glb), report);
	});

	test('a camera travels with its item, and a node beside the items stays', async () => {
		const { glb, report } = await packGlb(room().glb());
		const [before, after] = [await view(room().glb()), await view(glb)];
		const place = ({ root }, name) => root.getObjectByName(name).getWorldPosition(new Vector3());
		expect(place(after, 'Eye').distanceTo(moveBy(report.items[2], place(before, 'Eye')))).toBeLessThan(1e-9);
		expect(place(after, 'Sun')).toEqual(place(before, 'Sun'));
	});

	test('a node can exclude itself or restrict its turns, and keeps its other extras', async () => {
		const input = room({
			Drawer: { pack: { exclude: true } },
			Lamp: { sku: 7, pack: { rotation: 'none', weight: 2 } },
		});
		const { glb, report } = await packGlb(input.glb());
		expect(names(report)).toEqual(['Carcass', 'Lamp']);
		expect(Math.abs(report.items[1].rotation[3])).toBeCloseTo(1, 12);
		expect(extrasOf(glb, 'Lamp')).toEqual({ sku: 7, pack: { rotation: 'none', weight: 2, item: 1 } });
	});

	test('a bad override names its node', async () => {
		const input = room({ Lamp: { pack: { rotation: 'up' } } }).glb();
		await expect(packGlb(input)).rejects.toThrow(/node \d+ "Lamp": extras.pack.rotation must be one of/);
	});

	test('extras that cannot hold a mark are kept, and a wrapper holds it', async () => {
		const { glb } = await packGlb(room({ Lamp: { pack: 'starter' } }).glb());
		expect(extrasOf(glb, 'Lamp')).toEqual({ pack: 'starter' });
		expect((await view(glb)).parts.get('Lamp').item).toBe(2);
	});

	test('packing again with other items leaves no old mark', async () => {
		const { glb } = await packGlb((await packGlb(room().glb())).glb, { items: 'top' });
		expect(['Chest', 'Carcass', 'Drawer'].map((name) => extrasOf(glb, name))).toEqual([
			{ pack: { item: 0 } },
			undefined,
			undefined,
		]);
	});

	test('one line names --items top, only when the default parts an assembly', async () => {
		expect((await packGlb(room().glb())).warnings).toEqual([
			expect.stringMatching(/"Chest" looks like an assembly.*--items top/),
		]);
		expect((await packGlb(room().glb(), { items: 'meshes' })).warnings).toEqual([]);
		expect((await packGlb(sceneOfKind('sharedMesh').glb())).warnings).toEqual([]);
	});

	test('excluding one mesh of a skeleton leaves the whole figure', async () => {
		const input = sceneOfKind('skinned').glb();
		const { glb, report, warnings } = await packGlb(input, { exclude: 'glove' });
		expect(names(report)).toEqual(['b']);
		expect(warnings).toEqual([expect.stringMatching(/same skeleton.*"body"/)]);
		expectMovedAsReported(await view(input), await view(glb), report);
	});

	test('meshes that cannot be items stay put, and are reported', async () => {
		const b = new GltfBuilder();
		const POSITION = b.accessor('VEC3', [0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3]);
		const left = [
			b.node('wire', { mesh: b.mesh({ mode: 1 }) }),
			b.node('needle', { mesh: b.mesh({ attributes: { POSITION } }) }),
			b.wedge('flat', { scale: [1, 0, 1] }),
		];
		const { glb, report, warnings } = await packGlb(b.scene([...left, b.wedge('good')]).glb());
		expect(names(report)).toEqual(['good']);
		expect(Object.fromEntries(report.skipped.map(({ name, reason }) => [name, reason]))).toEqual({
			wire: 'no-triangles',
			needle: 'no-area',
			flat: 'zero-scale',
		});
		expect(warnings.join()).toMatch(/"wire".*"needle".*"flat"/);
		expect(jsonOf(glb).nodes.slice(0, 3)).toEqual(b.json.nodes.slice(0, 3));
	});

	test('a scene is chosen by name or index, and the first stands in for a missing default', async () => {
		const b = room();
		b.scene([b.wedge('Spare')], 'Store');
		delete b.json.scene;
		expect(names((await packGlb(b.glb())).report)).toHaveLength(3);
		for (const scene of ['Store', 1, '1']) expect(names((await packGlb(b.glb(), { scene })).report)).toEqual(['Spare']);
		await expect(packGlb(b.glb(), { scene: 'Attic' })).rejects.toThrow(/"Attic".*scene 0 "Room", scene 1 "Store"/);
	});

	test('nodes that another scene shows are copied, with their skins and animations', async () => {
		const b = sceneOfKind('skinned');
		const input = b.scene(b.json.scenes[0].nodes).glb();
		const { glb, report } = await packGlb(input);
		expectMovedAsReported(await view(input, { time: 0.5 }), await view(glb, { time: 0.5 }), report);
		const unshared = await view(sceneOfKind('skinned').glb(), { time: 0.5 });
		expect((await view(glb, { scene: 1, time: 0.5 })).parts).toEqual(unshared.parts);
		expect(await validationErrors(glb)).toEqual([]);
	});

	test.each([
		[[2, 2, -2], undefined],
		[[1, 2, 1], 'turn only about y'],
		[[2, 1, 1], 'do not turn'],
	])('instances under the scale %j: %s', async (scale, limit) => {
		const b = new GltfBuilder();
		const extensions = b.instances([
			{ translation: [0, 0, 0] },
			{ translation: [3, 0, 0], rotation: turn([1, 1, 0], 50) },
		]);
		const input = b.scene([b.wedge('a', { scale, extensions })]).glb();
		const { glb, report, warnings } = await packGlb(input);
		expect(warnings).toEqual(limit ? [expect.stringContaining(limit)] : []);
		expectMovedAsReported(await view(input), await view(glb), report);
	});

	test('each instance that does not fit is flagged', async () => {
		const b = new GltfBuilder();
		const extensions = b.instances([{ translation: [0, 0, 0] }, { translation: [0, 0, 0], scale: [9, 9, 9] }]);
		const { glb } = await packGlb(b.scene([b.wedge('a', { extensions })]).glb(), { container: [2, 2, 2] });
		expect(extrasOf(glb, 'a').pack).toEqual({ item: [0, 1], unplaced: [false, true] });
	});
});

test('a node animated through KHR_animation_pointer keeps its own transform', async () => {
	const b = new GltfBuilder();
	b.animate(b.wedge('a', { translation: [4, 5, 6] }), 'translation', [4, 5, 6], [0, 0, 0]);
	b.json.animations[0].channels[0].target = {
		path: 'pointer',
		extensions: { KHR_animation_pointer: { pointer: '/nodes/0/translation' } },
	};
	const { nodes } = jsonOf((await viaFile(b.scene([0]).glb())).glb);
	expect(nodes[0].translation).toEqual([4, 5, 6]);
	expect(nodes[1]).toMatchObject({ children: [0], extras: { pack: { wrapper: true } } });
});

test.each([
	['bolt*', 'Bolt M6/20 (2)', true],
	['Cube (?)', 'Cube (2)', true],
	['Cube.00[1-3]', 'Cube.002', true],
	['Cube.00[!1-3]', 'Cube.002', false],
	['Cube.001', 'Cubex001', false],
	['Cube', 'Cube.001', false],
	['Part [z-a]', 'Part [z-a]', true],
	['a\\*', 'ab', false],
	['caf\u00e9*', 'cafe\u0301 table', true],
])('the pattern %s and the name %s: %s', (pattern, name, matches) => {
	expect(namePattern(pattern)(name)).toBe(matches);
});
