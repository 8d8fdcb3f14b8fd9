// What the engine is handed, and what is written back. The search is replaced, so that each case costs nothing.
import { Box3, Matrix4, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { GltfBuilder, turn } from '../../fixtures/gltf/builder.js';
import { editDocument } from '../../transforms/document/edit-document.js';
import { readDocument } from '../../transforms/document/read-document.js';
import { PACK_DEFAULTS, pack } from '../../transforms/index.js';
import { planPacking } from '../../transforms/plan-packing.js';
import { io, jsonOf } from './routes.js';
import { expectMovedAsReported, validationErrors, view } from './viewer.js';

const TURN = turn([0, 1, 0], 30);

async function plan(glb, options = {}) {
	const document = await io.readBinary(new Uint8Array(glb));
	const source = readDocument(document);
	const warnings = [];
	let given: Record<string, { name: string }[]>;
	const packMeshes = async (items, engineOptions) => {
		given = { ...engineOptions, items };
		const vessels = engineOptions.into ?? engineOptions.volume;
		const containers = (vessels ?? [0]).map((_, k) => ({
			...{ size: [2, 1, 3], position: [50, 4, 9 * k], volume: 6, items: k ? [] : [...items.keys()] },
			...(vessels && { rotation: TURN }),
		}));
		const poses = items.map((_, k) => ({ translation: [50, 4 + k, 0], rotation: turn([1, 2, 3], 40) }));
		return { poses, containers, unplaced: [], timings: { prepare: 0 }, history: [] };
	};
	const { edits, report } = await planPacking(source.asset, options, {
		warn: (text) => warnings.push(text),
		packMeshes,
	});
	editDocument(document, source, edits);
	const output = await io.writeBinary(document);
	const { nodes, scenes } = jsonOf(output);
	const marks = Object.fromEntries(nodes.map(({ name, extras }) => [name, extras?.pack]));
	const names = Object.fromEntries(
		['items', 'into', 'volume', 'obstacles'].flatMap((key) =>
			given[key] ? [[key, given[key].map(({ name }) => name)]] : [],
		),
	);
	return { given, names, report, warnings, glb: output, nodes, scenes, marks };
}

/** Nodes side by side, each with a wedge. A role marks it. */
function sceneOf(roles: Record<string, unknown>) {
	const builder = new GltfBuilder();
	const nodes = Object.entries(roles).map(([name, role], k) =>
		builder.wedge(name, { translation: [2 * k, 0, 0], extras: role === null ? undefined : { pack: { role } } }),
	);
	return builder.scene(nodes).glb();
}

const kitchen = sceneOf({ apple: null, 'Bowl A': null, 'Bowl B': null, table: null });

test('each match is a container that draws nothing, in the order of the patterns', async () => {
	const { names, marks, report, nodes, glb } = await plan(kitchen, { into: ['*B', 'bowl*'], obstacles: 'Table' });
	expect(names).toEqual({ items: ['apple'], into: ['Bowl B', 'Bowl A'], obstacles: ['table'] });
	expect(marks).toMatchObject({
		'Bowl A': { role: 'vessel' },
		'Bowl B': { role: 'vessel' },
		table: { role: 'obstacle' },
	});
	expect(nodes.find(({ name }) => name === 'Container 2')).toEqual({
		...{ name: 'Container 2', translation: [50, 4, 9], rotation: TURN },
		extras: { pack: { container: { size: [2, 1, 3] } } },
	});
	expect(report).toMatchObject({
		version: 1,
		options: { into: ['*B', 'bowl*'], obstacles: ['Table'] },
		containers: [{ model: { role: 'vessel', name: 'Bowl B' } }, { model: { name: 'Bowl A' } }],
		obstacles: ['table'],
	});
	expect(await validationErrors(glb)).toEqual([]);
});

test('a match counts with all under it, as a viewer shows it, and stays under an item that moves', async () => {
	const builder = new GltfBuilder();
	const joint = builder.node('joint', { translation: [0, 1, 0] });
	const parts = [
		builder.wedge('crate side', { scale: [-1, 2, 1] }),
		builder.wedge('slats', {
			extensions: builder.instances([{ translation: [3, 0, 0] }, { translation: [0, 0, -4] }]),
		}),
		builder.skinned('strap', [joint]),
		joint,
		builder.wedge('divider', { translation: [0, 30, 0], extras: { pack: { role: 'obstacle' } } }),
	];
	const crate = builder.node('crate', { children: parts, rotation: turn([1, 1, 0], 50) });
	const input = builder.scene([builder.wedge('cart', { children: [crate], scale: [2, 1, 1] })]).glb();
	const { given, names, glb, report, marks } = await plan(input, { into: 'crate*' });
	expect(names).toEqual({ items: ['cart'], into: ['crate'], obstacles: ['divider'] });
	expect(marks['crate side'].role).toBeUndefined();

	const before = await view(input);
	const shown = ['crate side', 'slats[0]', 'slats[1]', 'strap'].flatMap((name) => before.parts.get(name).points);
	const [{ positions, indices, matrix }] = given.into;
	const handed = [...indices].map((v) =>
		new Vector3().fromArray(positions, 3 * v).applyMatrix4(new Matrix4().fromArray(matrix)),
	);
	expect(handed).toHaveLength(shown.length);
	expect(Math.max(...handed.map((point, k) => point.distanceTo(shown[k])))).toBeLessThan(1e-5);
	expectMovedAsReported(before, await view(glb), report);

	const frame = (await view(glb)).root.getObjectByName('Container').matrixWorld.clone().invert();
	const { min, max } = new Box3().setFromPoints(shown.map((point) => point.applyMatrix4(frame)));
	const near = (point) => point.toArray().map((value) => expect.closeTo(value, 4));
	expect(report.containers[0].model.bounds).toEqual({ min: near(min), max: near(max) });
});

test('each GPU instance of a vessel is a container', async () => {
	const builder = new GltfBuilder();
	const extensions = builder.instances([{ translation: [3, 0, 0] }, { translation: [6, 0, 0] }]);
	const input = builder.scene([builder.wedge('a'), builder.wedge('bowls', { extensions })]).glb();
	expect((await plan(input, { into: 'bowls' })).names.into).toEqual(['bowls[0]', 'bowls[1]']);
});

test('a packed file is packed again into its vessel, into another, or into a box', async () => {
	const first = await plan(kitchen, { into: 'Bowl A', obstacles: 'table', exclude: 'Bowl B' });
	const again = await plan(first.glb, { ...PACK_DEFAULTS, exclude: 'Bowl B' });
	expect(again).toMatchObject({ names: first.names, warnings: [] });
	expect(again.marks).toEqual(first.marks);

	const other = await plan(first.glb, { into: 'Bowl B' });
	expect(other.names).toEqual({ items: ['apple'], into: ['Bowl B'], obstacles: ['table', 'Bowl A'] });
	expect(other.warnings).toEqual([]);
	expect(other.marks['Bowl A']).toEqual({ role: 'obstacle' });

	const boxed = await plan(other.glb, { container: 'auto,auto,auto' });
	expect(boxed.names).toEqual({ items: ['apple'], obstacles: ['Bowl A', 'table', 'Bowl B'] });
	expect(boxed.warnings).toEqual([
		'Marked as a vessel, but now an obstacle, as the options name another container: node 2 "Bowl B".',
	]);
	const back = await plan(boxed.glb, { into: 'Bowl A' });
	const drawn = ({ nodes }) =>
		nodes.filter(({ name }) => /^Container/.test(name)).map(({ mesh }) => mesh !== undefined);
	expect([first, again, other, boxed, back].map(drawn)).toEqual([[false], [false], [false], [true], [false]]);
});

test('a volume that gives way to a box is left in place, and can be chosen again', async () => {
	const boxed = await plan(sceneOf({ bag: null, boot: 'volume' }), { origin: [1, 0, 0] });
	expect(boxed.names).toEqual({ items: ['bag'] });
	expect(boxed.marks.boot).toEqual({ exclude: true });
	expect((await plan(boxed.glb, { volume: 'boot' })).names).toEqual({ items: ['bag'], volume: ['boot'] });
});

test('a vessel may be named Container, and may have extras that cannot take a mark', async () => {
	const builder = new GltfBuilder();
	const source = builder.scene([builder.wedge('a'), builder.wedge('Container', { extras: { pack: 'mine' } })]).glb();
	const first = await plan(source, { into: 'Container' });
	expect(first.marks['Container pose']).toEqual({ wrapper: true, role: 'vessel' });
	for (const options of [{}, { into: 'Container' }]) {
		const again = await plan(first.glb, options);
		expect(again.names).toEqual({ items: ['a'], into: ['Container'] });
		expect(again.nodes.map(({ extras }) => extras)).toEqual(first.nodes.map(({ extras }) => extras));
	}
});

test('another scene that shows the vessel does not get its mark', async () => {
	const builder = new GltfBuilder();
	const bowl = builder.wedge('bowl');
	const { nodes, scenes } = await plan(
		builder
			.scene([builder.wedge('a'), bowl])
			.scene([bowl])
			.glb(),
		{ into: 'bowl' },
	);
	expect(scenes.map((scene) => scene.nodes.filter((node) => nodes[node].extras?.pack.role).length)).toEqual([1, 0]);
});

const hollow = new GltfBuilder();
hollow.scene([hollow.wedge('a'), hollow.node('lamp')]);

test.each([
	[kitchen, { into: 'Bwol A' }, 'into "Bwol A" matches no node. Did you mean "Bowl A"?'],
	[kitchen, { obstacles: 'x*' }, 'obstacles "x*" matches no node. The scene has "apple", "Bowl A", "Bowl B", "table".'],
	[hollow.glb(), { volume: 'lamp' }, 'volume "lamp" matches no node that holds triangles.'],
	[kitchen, { into: 'Bowl A', obstacles: '*' }, /every mesh is excluded, or is part of a vessel/],
	[
		sceneOf({ a: null, b: 'bowl' }),
		{},
		'node 1 "b": extras.pack.role must be one of vessel, volume, obstacle, but is "bowl".',
	],
	[sceneOf({ a: null, b: 'vessel', c: 'volume' }), {}, /^node 1 "b" is marked as a vessel, and node 2 "c" as a volume/],
	[sceneOf({ a: null, b: 'obstacle' }), { method: 'aabb' }, /^node 1 "b" has the role obstacle, which needs the sdf/],
])('case %# is refused', async (glb, options, message) => {
	await expect(plan(glb, options)).rejects.toThrow(message);
});

test.each([
	[{ into: 3 }, 'into must be a pattern of node names, but is 3.'],
	[{ into: 'a', container: [1, 1, 1] }, /container must be left out/],
])('%j is refused as the transform is made', (options, message) => {
	expect(() => pack(options)).toThrow(message);
});
