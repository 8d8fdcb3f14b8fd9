import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Box3 } from 'three';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { serveFolder } from '../../scripts/build-playground.js';
import { inProject } from '../cli/run-bin.js';
import { expectSnugContainer, validationErrors, view } from '../transforms/viewer.js';
import { downloadFrom, useBrowser } from './browser.js';
import { animated, box, cone, group, instanced, sceneOf } from './scenes.js';

test('the module is small, and holds neither three.js nor TensorFlow.js', () => {
	const code = readFileSync(inProject('dist/web/editor.js'), 'utf8');
	expect(gzipSync(code).length).toBeLessThan(300_000);
	expect(code).not.toMatch(/__THREE__|isVector3\s*=|registerBackend\s*[:=]|_tfengine/);
	expect(code).not.toMatch(/\bfrom\s*["'][^"']*["'];/);
});

describe('in the editor', () => {
	const open = useBrowser();
	let servers = [];
	// The plugin comes from another origin than the editor.
	beforeAll(async () => {
		servers = [await serveFolder(inProject(''), 0), await serveFolder(inProject('dist/web'), 0)];
	});
	afterAll(() => Promise.all(servers.map((server) => server.close())));

	const loadPlugin = (page, query = '') => page.evaluate(`import('${servers[1].url}editor.js${query}').then(() => {})`);
	const started = (page) => page.waitForFunction('window.editor');
	const saved = (page) => page.evaluate('editor.scene.updateMatrixWorld(true), JSON.stringify(editor.scene)');
	const picture = (page) => page.evaluate('document.querySelector("canvas").toDataURL()');
	const steps = (page) => page.evaluate('editor.history.undos.length');
	const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
	const shows = (page, text) => page.getByRole('status').getByText(text).waitFor();

	async function choose(page, menu, option) {
		await page.locator('.title', { hasText: menu }).hover();
		await page.locator('.option', { hasText: option }).click();
		await page.mouse.move(600, 400);
	}

	const exported = async (page) => (await downloadFrom(page, () => choose(page, 'File', 'Export GLB'))).bytes;

	async function editorWith(...objects) {
		const page = await open(`${servers[0].url}test/editor/stand-in/index.html`);
		const scene = sceneOf(...objects);
		scene.updateMatrixWorld();
		await started(page);
		await page.evaluate(
			(json) => editor.fromJSON({ scene: JSON.parse(json), history: { undos: [], redos: [] } }),
			JSON.stringify(scene),
		);
		await loadPlugin(page);
		await page.getByLabel('Effort').selectOption('Fast');
		return page;
	}

	/** Where each mesh is. Saving and loading rounds the last digits. */
	const places = (page) =>
		page.evaluate(() => {
			const found = {};
			editor.scene.traverse(({ name, parent, matrixWorld, instanceMatrix, userData }) => {
				const numbers = [...matrixWorld.elements, ...(instanceMatrix?.array ?? [])];
				found[name] = [parent?.name, userData, ...numbers.map((value) => Math.round(1e6 * value) + 0)];
			});
			return found;
		});

	test('a packing is one step, which is exported, saved, undone and redone, also after a reload', async () => {
		const page = await editorWith(cone('a', { turn: [0, 4, 0] }), instanced('b'), animated('c', { at: [-3, 0, 0] }));
		await loadPlugin(page, '?again');
		expect(await page.locator('#menubar .title').allTextContents()).toEqual(['File', 'Edit', 'Pack']);
		expect(await page.locator('#pack-panel').count()).toBe(1);
		const [original, before] = [await saved(page), await places(page)];

		await choose(page, 'Pack', 'Pack Scene');
		await shows(page, '5 of 5 items');
		expect(await page.getByRole('status').innerText()).toMatch(/Size\s+[\d.]+ × [\d.]+ × [\d.]+\s+Fill\s+[\d.]+%/);
		expect(await steps(page)).toBe(1);
		const [packed, after, glb] = [await saved(page), await places(page), await exported(page)];
		const file = await view(glb);
		expectSnugContainer(file);
		expect([...file.parts.values()].map(({ item }) => item).sort()).toEqual([0, 1, 2, 3, 4]);
		expect(await validationErrors(glb)).toEqual([]);

		await choose(page, 'Edit', 'Undo');
		expect(await saved(page)).toBe(original);
		await choose(page, 'Edit', 'Redo');
		expect(await saved(page)).toBe(packed);

		for (const [now, step, then] of [
			[after, 'Undo', before],
			[before, 'Redo', after],
		]) {
			await choose(page, 'File', 'Save');
			await page.reload();
			await started(page);
			expect(await places(page)).toEqual(now);
			await loadPlugin(page);
			await choose(page, 'Edit', step);
			expect(await places(page)).toEqual(then);
		}
	});

	test('the search is drawn; Cancel and an edit change nothing, and Stop keeps the best so far', async () => {
		const cones = Array.from({ length: 60 }, (_, i) =>
			cone(`cone ${i}`, { at: [(i % 8) - 4, 0, i / 8 - 4], scale: [1, 1 + (i % 2) / 2, 1] }),
		);
		const page = await editorWith(...cones);
		const [original, still] = [await saved(page), await picture(page)];
		await page.getByLabel('Effort').selectOption('Best');
		const start = () => press(page, 'Pack').then(() => shows(page, 'Best so far'));

		await start();
		expect(await picture(page)).not.toBe(still);
		expect(await saved(page)).toBe(original);
		await press(page, 'Cancel');
		await shows(page, 'Cancelled');
		expect([await saved(page), await picture(page), await steps(page)]).toEqual([original, still, 0]);

		await start();
		await press(page, 'Stop');
		await shows(page, '60 of 60 items, stopped early');
		expectSnugContainer(await view(await exported(page)));

		await start();
		await choose(page, 'Edit', 'Undo');
		await shows(page, 'Cancelled');
		expect([await saved(page), await steps(page)]).toEqual([original, 0]);
	});

	test("a group's children go into a typed size or a box object, and the panel says what did not fit", async () => {
		const shelf = group(
			'shelf',
			{ at: [-3, 0, 0], scale: [1, 1.5, 1] },
			box('a', [1, 0.5, 0.4]),
			box('<b>pole</b>', [0.1, 9, 0.1]),
		);
		const page = await editorWith(shelf, box('crate', [2, 2, 3], { at: [4, 1, 0] }));
		await page.getByLabel('Objects').selectOption('Selection');
		await press(page, 'Pack');
		await shows(page, 'Select a group first.');
		await page.locator('#outliner').getByText('shelf').click();

		await page.getByLabel('Padding').pressSequentially('-1');
		await page.getByLabel('Padding').press('Enter');
		await shows(page, 'padding must be a length');
		for (const key of ['Backspace', 'Backspace']) await page.keyboard.press(key);
		await page.getByLabel('Into').selectOption('Typed size');
		for (const side of ['Width', 'Height', 'Depth']) await page.getByLabel(side).fill('150cm');
		await press(page, 'Pack');
		await shows(page, '<b>pole</b>: too large');
		await shows(page, '1.5 × 1.5 × 1.5');
		await page.getByLabel('Unit').selectOption('Centimetres');
		await press(page, 'Pack');
		await shows(page, '150 × 150 × 150 cm');
		await page.getByLabel('Unit').selectOption('Metres');

		await page.getByLabel('Into').selectOption('Box object');
		await page.getByLabel('Box', { exact: true }).selectOption('crate');
		await press(page, 'Pack');
		await shows(page, '2 × 2 × 3');
		const { parts, containers } = await view(await exported(page));
		const crate = new Box3().setFromPoints(parts.get('crate').points);
		expect(containers.map((each) => each.box)).toEqual([crate]);
		expect(crate.expandByScalar(1e-5).containsBox(new Box3().setFromPoints(parts.get('a').points))).toBe(true);
		expect(parts.get('crate').item).toBeUndefined();
	});

	test('several selected objects are packed, and the editor learns where they went', async () => {
		const page = await editorWith(...['a', 'b', 'c'].map((name, i) => box(name, [1, 1, 1], { at: [3 * i, 2, 0] })));
		const before = await places(page);
		for (const name of ['a', 'c'])
			await page
				.locator('#outliner')
				.getByText(name)
				.click({ modifiers: ['Shift'] });
		await choose(page, 'Pack', 'Pack Selection');
		await shows(page, '2 of 2 items');
		await shows(page, '100.0%');
		expect((await places(page)).b).toEqual(before.b);
		const [anchors, now] = await page.evaluate(
			'[editor.selector.anchors, editor.selector.selection.map((object) => object.matrixWorld.toArray())]',
		);
		expect([anchors.length, anchors]).toEqual([2, now]);
	});
});
