import {
	BatchedMesh,
	Box3,
	BufferAttribute,
	Group,
	InterleavedBuffer,
	InterleavedBufferAttribute,
	Matrix4,
	Mesh,
	SphereGeometry,
	Vector3,
} from 'three';
import { describe, expect, test } from 'vitest';
import { packObjects } from '../../editor/index.js';
import { animated, box, cone, drawn, group, instanced, placed, sceneOf, skinned } from './scenes.js';

const QUICK = { timeLimit: 0.01, threads: 1 };
const TILTED = { at: [3, 1, -2], turn: [0.3, 0.8, 0.1] };
const UNEVEN = { ...TILTED, scale: [2, 1, -0.5] };

function edited(mesh, edit) {
	edit(mesh, mesh.geometry);
	return mesh;
}

function morphed(name, isRelative) {
	return edited(cone(name, TILTED), (mesh, geometry) => {
		const target = geometry.attributes.position.array.map((value) => 2 * value + 0.2);
		Object.assign(geometry, {
			morphTargetsRelative: isRelative,
			morphAttributes: { position: [new BufferAttribute(target, 3)] },
		});
		mesh.morphTargetInfluences = [0.7];
	});
}

const sheared = (object) =>
	Object.assign(object, {
		matrixAutoUpdate: false,
		matrix: new Matrix4()
			.makeShear(0.4, 0, 0, 0.3, 0.1, 0)
			.scale(new Vector3(-1, 1, 1))
			.setPosition(4, 0, 0),
	});

/** Each returns the objects to pack. Their topmost ancestors make the scene. */
const KINDS = {
	'groups, with a hidden part': () => [
		group(
			'g',
			TILTED,
			cone('a'),
			cone('b', { at: [0.3, 0, 0] }),
			Object.assign(box('big', [9, 9, 9]), { visible: false }),
		),
		cone('c'),
	],
	'an unevenly scaled, mirrored parent': () => group('p', UNEVEN, cone('a', TILTED), cone('b')).children,
	'a sheared parent': () => sheared(group('p', {}, cone('a', TILTED), cone('b'))).children,
	'a sheared matrix of its own': () => [sheared(cone('a')), cone('b')],
	'a pivot': () => [Object.assign(cone('a', TILTED), { pivot: new Vector3(1, 2, 0) }), cone('b')],
	'one object under another': () =>
		[edited(cone('a', TILTED), (mesh) => mesh.add(cone('b', TILTED)))].flatMap((a) => [a, ...a.children]),
	'no indices, and a draw range': () => [
		edited(cone('a'), (mesh, geometry) => Object.assign(mesh, { geometry: geometry.toNonIndexed() })),
		edited(placed(new Mesh(new SphereGeometry(1, 6, 6)), 'b'), (_, geometry) => geometry.setDrawRange(0, 54)),
	],
	'interleaved, normalized positions': () => [
		edited(cone('a', TILTED), (_, geometry) => {
			const { array, count } = geometry.attributes.position;
			const data = Int16Array.from({ length: 5 * count }, (_, i) =>
				i % 5 < 2 ? 32767 : 32767 * array[3 * Math.floor(i / 5) + (i % 5) - 2],
			);
			geometry.setAttribute('position', new InterleavedBufferAttribute(new InterleavedBuffer(data, 5), 3, 2, true));
		}),
		cone('b'),
	],
	morphs: () => [morphed('a', true), morphed('b', false)],
	'a skin in a group': () => [group('g', TILTED, ...skinned('a')), cone('b')],
	'a skin with its bones beside it': () => [group('p', UNEVEN, ...skinned('a')).children[0], cone('b')],
	'a detached skin': () => [group('p', TILTED, ...skinned('a', 'detached')).children[0], cone('b')],
	instances: () => [instanced('a', { ...TILTED, scale: [2, 2, 2] }), cone('b')],
	'an animated object': () => [animated('a', TILTED), cone('b')],
};

const topOf = (object) => (object.parent ? topOf(object.parent) : object);
const holds = (root, object) => object && (object === root || holds(root, object.parent));
const saved = (scene) => JSON.stringify(scene.updateMatrixWorld(true) ?? scene);

function expectMoved(before, after, poses) {
	for (const [name, { mesh, instance, points }] of before) {
		const { motion = new Matrix4() } =
			poses.findLast((pose) => holds(pose.object, mesh) && pose.instance === instance) ?? {};
		const errors = points.map((point, i) => point.clone().applyMatrix4(motion).distanceTo(after.get(name).points[i]));
		expect(Math.max(...errors), name).toBeLessThan(1e-5);
	}
}

/** The box around some parts, in the frame of a container. */
function boundsIn(container, parts) {
	return new Box3().setFromPoints(
		[...parts].flatMap(({ points }) => points.map((point) => container.worldToLocal(point.clone()))),
	);
}

function insideOf(container) {
	const [x, y, z] = container.userData.pack.container.size;
	return new Box3(new Vector3(-x / 2, 0, -z / 2), new Vector3(x / 2, y, z / 2));
}

test.each(Object.keys(KINDS))('%s: previewed, packed snugly, and reverted', async (kind) => {
	const objects = [...KINDS[kind]()];
	const scene = sceneOf(...new Set(objects.map(topOf)));
	const [original, before] = [saved(scene), drawn(scene)];
	let previews = 0;
	const onProgress = ({ best }) => best && ++previews && expectMoved(before, drawn(scene), best.poses);
	const packing = await packObjects(objects, { ...QUICK, preview: true, onProgress });
	expect(previews).toBeGreaterThan(0);
	expect(saved(scene)).toBe(original);
	expectMoved(before, drawn(scene), []);

	packing.apply();
	packing.apply();
	expectMoved(before, drawn(scene), packing.poses);
	const [contents, inside] = [boundsIn(packing.containers[0], drawn(scene).values()), insideOf(packing.containers[0])];
	expect(inside.clone().expandByScalar(1e-4).containsBox(contents)).toBe(true);
	expect(contents.expandByScalar(0.02).containsBox(inside)).toBe(true);

	packing.revert();
	expect(saved(scene)).toBe(original);
});

test('an animated object keeps its own transform, under a wrapper that is used again', async () => {
	const mesh = animated('a', TILTED);
	const scene = sceneOf(mesh, cone('b'));
	for (const seed of [0, 1]) {
		const packing = await packObjects(scene.children, { ...QUICK, seed });
		packing.apply();
		scene.add(...packing.containers);
		expect(packing.poses.map(({ object }) => object.name)).toEqual(['a', 'b']);
		expect([mesh.position.toArray(), mesh.parent.name, mesh.parent.parent]).toEqual([TILTED.at, 'a pose', scene]);
	}
});

test('marks keep other data, follow overrides, and stay unique between two packings', async () => {
	const [a, b, c, d] = [cone('a', TILTED), box('b', [5, 5, 5]), instanced('c'), cone('d', { at: [7, 0, 0] })];
	a.userData = { sku: 7, pack: { rotation: 'none' } };
	d.userData = { pack: { exclude: true } };
	sceneOf(a, b, c, d);
	const first = await packObjects([a, b, d], { ...QUICK, container: [2, 2, 2] });
	first.apply();
	(await packObjects([c], { ...QUICK, origin: { x: 20, y: 1, z: 0 } })).apply();

	expect(first.poses.map(({ placed }) => placed)).toEqual([true, false]);
	expect([a, b, c, d].map(({ userData }) => userData)).toEqual([
		{ sku: 7, pack: { rotation: 'none', item: 0 } },
		{ pack: { item: 1, unplaced: true } },
		{ pack: { item: [2, 3, 4] } },
		{ pack: { exclude: true } },
	]);
	expect(a.quaternion.angleTo(cone('', TILTED).quaternion)).toBeLessThan(1e-7);
	expect(d.position.x).toBe(7);
	const bounds = new Box3().setFromPoints([...drawn(c).values()].flatMap(({ points }) => points));
	expect(bounds.min.y).toBeCloseTo(1, 3);
	expect(bounds.getCenter(new Vector3()).x).toBeCloseTo(20, 2);
});

test('each copy is marked as an item of its own, and its pose is told during the search', async () => {
	const scene = sceneOf(group('g', TILTED, cone('a'), cone('b')), animated('c'));
	let last: unknown[] = [];
	const onProgress = ({ best }) => {
		last = best?.copyPoses.map(({ object }) => object.name);
	};
	const packing = await packObjects(scene.children, { ...QUICK, copies: 2, onProgress });
	packing.apply();
	expect(last).toEqual(['g', 'c']);
	expect(packing.poses.map(({ object }) => [object.name, object.userData.pack?.item])).toEqual([
		['g', 0],
		['c', 1],
		['g (2)', 2],
		['c (2)', 3],
	]);
});

describe('a box object', () => {
	const wall = (size, at) => box('wall', size, { at });
	const crate = (...more) => [
		wall([3, 0.2, 3], [0, -0.1, 0]),
		...[-1, 1].flatMap((side) => [wall([0.2, 2, 3], [1.4 * side, 1, 0]), wall([3, 2, 0.5], [0, 1, 1.25 * side])]),
		...more,
	];

	test.each([
		[
			'on its side',
			box('box', [1, 1, 1], { at: [5, 3, 0], turn: [0, 0.5, Math.PI / 2], scale: [2, 3, 4] }),
			[3, 2, 4],
			2,
		],
		['with thick walls', group('crate', { at: [5, 2, 0], turn: [0, 0.5, 0] }, ...crate()), [2.6, 2, 2], 2],
	])('%s is filled where it stands', async (_, container, size, floor) => {
		const items = group('items', {}, cone('a'), cone('b'), instanced('c'));
		sceneOf(container, items);
		const {
			containers: [outline],
			apply,
		} = await packObjects([...items.children, container], { ...QUICK, container });
		apply();
		expect(outline.userData.pack.container.size).toEqual(size.map((side) => expect.closeTo(side, 5)));
		expect(outline.position.toArray()).toEqual([5, floor, 0].map((value) => expect.closeTo(value, 5)));
		expect(outline.rotation.y).toBeCloseTo(0.5);
		expect(
			insideOf(outline)
				.expandByScalar(1e-4)
				.containsBox(boundsIn(outline, drawn(items).values())),
		).toBe(true);
	});

	test.each([
		['a ball', new Mesh(new SphereGeometry()), 'not a cuboid'],
		['a crate with a post in it', group('crate', {}, ...crate(wall([0.1, 1, 0.1], [0.8, 0.5, 0.6]))), 'not a cuboid'],
		['an empty group', new Group(), 'no inside'],
	])('%s is refused', async (_, container, message) => {
		await expect(packObjects([cone('a')], { container })).rejects.toMatchObject({
			code: 'INVALID_OPTION',
			message: expect.stringContaining(message),
		});
	});
});

test.each([
	['no list', cone('a'), {}, 'INVALID_INPUT'],
	['nothing', [], {}, 'NOTHING_TO_PACK'],
	['a NaN', [cone('a', { at: [Number.NaN, 0, 0] })], {}, 'INVALID_INPUT'],
	['a BatchedMesh', [new BatchedMesh(1, 3)], {}, 'INVALID_INPUT'],
	['a detached skin with its bones', [group('g', {}, ...skinned('a', 'detached'))], {}, 'INVALID_INPUT'],
	['a misspelt option', [cone('a')], { clearence: 1 }, 'INVALID_OPTION'],
	['an option for files', [cone('a')], { items: 'meshes' }, 'INVALID_OPTION'],
])('%s is refused', async (_, objects, options, code) => {
	await expect(packObjects(objects, options)).rejects.toMatchObject({ code });
});
