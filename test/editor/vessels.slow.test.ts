// Vessels, volumes and obstacles as three.js objects. The spaces are cuboids, so that the answers are known.
import { Box3, BufferAttribute, BufferGeometry, Group, Mesh, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { packObjects } from '../../editor/index.js';
import { planObjects } from '../../editor/objects/plan-objects.js';
import { openBox } from '../../fixtures/vessels.js';
import { validationErrors } from '../transforms/viewer.js';
import { exported, press, reload, shows, useEditor } from './editor-page.js';
import { box, drawn, group, outline, placed, sceneOf } from './scenes.js';

const FAST = { effort: 'fast', threads: 1 };
const AWAY = { at: [5, 1, -2], turn: [0, 0.5, 0] };

/** It holds 2 × 1 × 1, from y = 0.1 up. */
function tray(name, place) {
	const { positions, indices } = openBox({ inside: [2, 1, 1], wall: 0.1 });
	const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(Float32Array.from(positions), 3));
	return placed(new Mesh(geometry.setIndex([...indices])), name, place);
}

const cube = (name) => box(name, [0.9, 0.9, 0.9], { at: [0, 3, 0] });

function expectWithin(holder, min, max, objects) {
	const room = new Box3(new Vector3(...min), new Vector3(...max)).expandByScalar(1e-4);
	for (const object of objects) {
		const points = [...drawn(object).values()].flatMap((part) => part.points);
		expect(
			points.every((point) => room.containsPoint(holder.worldToLocal(point))),
			object.name,
		).toBe(true);
	}
}

test('a vessel is filled with copies of its own child, and is marked; revert takes all back', async () => {
	const [vessel, item] = [tray('tray', AWAY), cube('cube')];
	const scene = sceneOf(vessel.add(item));
	const before = outline(scene);
	const packing = await packObjects(vessel.children, { ...FAST, into: vessel, copies: 'max', preview: true });
	expect(outline(scene)).toEqual(before);
	packing.apply();
	expect([vessel.children.length, vessel.userData, vessel.position.x]).toEqual([2, { pack: { role: 'vessel' } }, 5]);
	expectWithin(vessel, [-1, 0.1, -0.5], [1, 1.1, 0.5], vessel.children);
	expect(packing.containers.map(({ geometry }) => geometry.attributes.position.count)).toEqual([0]);
	packing.revert();
	expect(outline(scene)).toEqual(before);
});

test('a volume and an obstacle are known by their marks', async () => {
	const [room, post] = [box('room', [2, 1, 1], AWAY), box('post', [1, 1, 1], { at: [-0.5, 0, 0] })];
	room.userData.pack = { role: 'volume' };
	post.userData.pack = { role: 'obstacle' };
	const scene = sceneOf(room, group('posts', AWAY, post), cube('a'), cube('b'));
	const packing = await packObjects(scene.children, FAST);
	packing.apply();
	const packed = packing.poses.filter((pose) => pose.placed).map(({ object }) => object);
	expect([packing.poses.length, packed.length, post.position.x]).toEqual([2, 1, -0.5]);
	expectWithin(room, [0, -0.5, -0.5], [1, 0.5, 0.5], packed);
});

test.each([
	['a box object', (crate) => ({ container: crate }), AWAY],
	['an origin', () => ({ container: '2x1x1', origin: { x: 5, y: 0.5, z: -2 } }), { at: AWAY.at }],
	['an origin as text', () => ({ container: '2x1x1', origin: '500,50,-200cm' }), { at: AWAY.at }],
])('an obstacle is kept clear of with %s', async (_, optionsOf, place) => {
	const [crate, item, post] = [box('crate', [2, 1, 1], place), cube('a'), box('post', [1, 1, 1], { at: [0.5, 0, 0] })];
	sceneOf(crate.add(post), item);
	const packing = await packObjects([item], { ...FAST, ...optionsOf(crate), obstacles: [post], copies: 'max' });
	packing.apply();
	expect([packing.poses.length, packing.report.containers[0].position]).toEqual([1, [0, 0, 0]]);
	expectWithin(crate, [-1, -0.5, -0.5], [0, 0.5, 0.5], [item]);
});

test('an object that takes no part is named if it is in the way, and is not edited', async () => {
	const [item, post, far] = [
		cube('a'),
		box('post', [3, 0.1, 3], { at: [5, 0.4, 0] }),
		box('far', [3, 0.1, 3], { at: [0, 0.4, 0] }),
	];
	post.userData.pack = { item: 0 };
	sceneOf(item, post, far);
	const { warnings, change } = await planObjects(undefined, [item], { ...FAST, origin: [5, 0, 0] }, [post, far]);
	expect(warnings).toEqual([expect.stringMatching(/stays in place: Mesh "post"\./)]);
	expect(change.edits.map(({ object, after }) => [object.name, after.mark])).toEqual([['a', { item: 1 }]]);
});

test.each([
	[{ into: 'Bowl' }, 'into must be an Object3D'],
	[{ into: placed(new Group(), 'empty') }, 'Group "empty"'],
	[{ into: box('slab', [1, 1, 1]) }, 'slab'],
	[{ into: tray('tray'), container: [1, 1, 1] }, 'container must be left out'],
	[{ into: tray('tray'), origin: [1, 0, 0] }, 'origin must be left out'],
])('bad option %# is refused', async (options, message) => {
	await expect(packObjects([cube('a')], options)).rejects.toThrow(message);
});

describe('in the editor', () => {
	const { editorWith, loadPlugin } = useEditor();

	test('two ticked vessels are filled round an obstacle, and the marks tick them again', async () => {
		const objects = [tray('one', { at: [0, 0, 3] }), tray('two', AWAY), box('post', [1, 1, 1], { at: [0.5, 0.6, 3] })];
		const page = await editorWith(cube('a'), ...objects);
		await page.getByLabel('Into').selectOption('Vessel');
		for (const tick of ['one: Vessel', 'two: Vessel', 'post: Obstacle']) await page.getByLabel(tick).check();
		await page.getByLabel('Copies').fill('max');
		await press(page, 'Pack');
		await shows(page, '3 of 3 items');
		expect(await validationErrors(await exported(page))).toEqual([]);

		await reload(page);
		await loadPlugin(page);
		expect(await page.getByLabel('Into').inputValue()).toBe('vessel');
		for (const tick of ['two: Vessel', 'post: Obstacle']) expect(await page.getByLabel(tick).isChecked()).toBe(true);
	});
});
