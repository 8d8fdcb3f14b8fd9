import { Mesh, PlaneGeometry } from 'three';
import { expect, test } from 'vitest';
import { SceneRoles } from '../../editor/plugin/scene-roles.js';
import { box, cone, group, placed, sceneOf } from './scenes.js';

const level = (name, side) => placed(new Mesh(new PlaneGeometry(side, side)), name, { turn: [-Math.PI / 2, 0, 0] });
const marked = (object, pack) => Object.assign(object, { userData: { pack } });
const listed = (roles) =>
	roles
		.rows()
		.map(({ object, role }) => `${object.name}:${role ?? 'open'}`)
		.join(' ');

test.each([
	['a level plane', [level('Plane', 1), cone('a')], 'Plane:neither a:item'],
	['a wide slab', [box('base', [9, 0.2, 9]), cone('a')], 'base:neither a:item'],
	['a named slab', [box('Floor', [1, 0.01, 1]), cone('a')], 'Floor:neither a:item'],
	['a board', [box('board', [1, 0.02, 1]), cone('a')], 'board:item a:item'],
	['cards on a plane', [level('a', 1), level('b', 1), level('c', 9)], 'a:item b:item c:neither'],
	[
		'an imported file',
		[group('file', {}, group('root', {}, cone('a'), cone('b')))],
		'file:open root:open a:item b:item',
	],
	['a file on the ground', [level('Plane', 9), group('car', {}, cone('a'), cone('b'))], 'Plane:neither car:item'],
	[
		'marks',
		[
			group('g', {}, marked(cone('a'), { role: 'vessel' }), cone('b')),
			marked(cone('c'), { role: 'obstacle' }),
			marked(cone('d'), { exclude: true }),
		],
		'g:open a:container b:item c:obstacle d:neither',
	],
])('the list starts right for %s', (_, objects, expected) => {
	expect(listed(new SceneRoles(sceneOf(...objects)))).toBe(expected);
});

test('a selection leaves obstacles and unticked objects as they are, and the whole scene can be had again', () => {
	const [shelf, post, lamp] = [group('shelf', {}, cone('a'), cone('b')), cone('post'), cone('lamp')];
	const roles = new SceneRoles(sceneOf(shelf, post, lamp, cone('c')));
	roles.set(post, 'obstacle');
	roles.set(lamp, 'neither');
	roles.takeAsItems([shelf]);
	expect(listed(roles)).toBe('shelf:open a:item b:item post:obstacle lamp:neither c:neither');
	roles.takeScene();
	expect(listed(roles)).toBe('shelf:open a:item b:item post:obstacle lamp:neither c:item');
});
