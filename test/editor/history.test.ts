// Persistent history, in the stand-in editor without a page.
import { readFileSync } from 'node:fs';
import { Matrix4 } from 'three';
import { expect, test } from 'vitest';
import { planObjects } from '../../editor/objects/plan-objects.js';
import { emptiedContainers } from '../../editor/plugin/emptied-containers.js';
import { commitPacking } from '../../editor/plugin/pack-command.js';
import { extendHistory } from '../../editor/plugin/stored-history.js';
import { inProject } from '../cli/run-bin.js';
import { animated, box, cone, group, instanced, outline } from './scenes.js';
import { Editor } from './stand-in/js/editor.js';

async function opened(project, hasPlugin) {
	const editor = new Editor();
	if (hasPlugin) extendHistory(editor);
	await editor.fromJSON(JSON.parse(JSON.stringify(project)));
	return editor;
}

function toTheEnd(editor, way) {
	while (editor.history[`${way}s`].length) editor[way]();
}

const fixed = (mesh) =>
	Object.assign(mesh, { matrixAutoUpdate: false, matrix: new Matrix4().makeTranslation(0, 0, 4) });

test.each([
	['instances, a fixed matrix and a wrapper', () => [instanced('a'), fixed(cone('b')), animated('c'), cone('d')], {}],
	[
		'copies under an uneven scale, and a near quarter turn',
		() => [
			...group('p', { scale: [1, 2, 1] }, box('a', [1, 0.2, 0.5], { turn: [0.4, 0, 0] }), animated('b')).children,
			cone('c').rotateY(Math.PI / 2 - 2e-4),
		],
		{ copies: 2 },
	],
])('%s: two packings are undone and redone after a reload, with or without the plugin', async (_, make, options) => {
	const editor = new Editor();
	const items = make();
	extendHistory(editor);
	editor.scene.add(...new Set(items.map((item) => item.parent ?? item)));
	const states = [outline(editor.scene)];
	for (const more of [options, { origin: '9,0,0', rotation: 'none' }]) {
		const plan = await planObjects(undefined, items, { timeLimit: 0.01, threads: 1, ...more });
		commitPacking(
			editor,
			plan.change,
			plan.containers,
			emptiedContainers(
				editor.scene,
				editor.scene.children.filter(({ name }) => name !== 'Container'),
			),
		);
		states.push(outline(editor.scene));
	}
	expect(new Set(states.map(String)).size).toBe(3);

	let bare = await opened(editor, false);
	const ids = bare.history.undos.map(({ id }) => id);
	expect(ids).toEqual(ids.map((_, k) => k + 1));
	toTheEnd(bare, 'undo');
	expect(outline(bare.scene)).toEqual(states[0]);
	bare = await opened(bare, false);
	toTheEnd(bare, 'redo');
	expect(outline(bare.scene)).toEqual(states[2]);

	let joined = await opened(bare, true);
	for (const [way, state] of [
		['undo', 1],
		['undo', 0],
		['redo', 1],
		['redo', 2],
	]) {
		joined[way]();
		expect(outline(joined.scene)).toEqual(states[state]);
		joined = await opened(joined, true);
	}
});

test('a step that version 0.1.0 stored is undone', async () => {
	const project = JSON.parse(readFileSync(inProject('fixtures/editor-project-0.1.0.json'), 'utf8'));
	const editor = await opened(project, true);
	const places = () => editor.scene.children.map(({ name, position }) => [name, position.x]);
	expect(places().map(([name]) => name)).toEqual(['a pose', 'b', 'Container']);
	editor.undo();
	expect(places()).toEqual([
		['a', 3],
		['b', -3],
	]);
});
