import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Box3 } from 'three';
import { describe, expect, test } from 'vitest';
import { inProject } from '../cli/run-bin.js';
import { expectSnugContainer, validationErrors, view } from '../transforms/viewer.js';
import { choose, exported, picture, places, press, reload, saved, shows, steps, useEditor } from './editor-page.js';
import { animated, box, cone, group, instanced } from './scenes.js';

test('the module is small, and holds neither three.js nor TensorFlow.js', () => {
	const code = readFileSync(inProject('dist/web/editor.js'), 'utf8');
	expect(gzipSync(code).length).toBeLessThan(300_000);
	expect(code).not.toMatch(/__THREE__|isVector3\s*=|registerBackend\s*[:=]|_tfengine/);
	expect(code).not.toMatch(/\bfrom\s*["'][^"']*["'];/);
});

describe('in the editor', () => {
	const { editorWith, loadPlugin } = useEditor();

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
			await reload(page);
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
		await choose(page, 'Pack', 'Pack Selection');
		await shows(page, 'Select a group or an object first.');
		await page.locator('#outliner').getByText('shelf').click();

		await page.getByText('More options').click();
		await page.getByLabel('Padding').pressSequentially('-1');
		await page.getByLabel('Padding').press('Enter');
		await shows(page, 'padding must be a length');
		for (const key of ['Backspace', 'Backspace']) await page.keyboard.press(key);
		await page.getByLabel('Into').selectOption('Typed size');
		for (const [side, text] of Object.entries({ Width: '150', Height: '150', Depth: '150cm' })) {
			await page.getByLabel(side).fill(text);
		}
		await choose(page, 'Pack', 'Pack Selection');
		await shows(page, '<b>pole</b>: too large');
		await shows(page, '1.5 × 1.5 × 1.5');
		await page.getByLabel('Unit').selectOption('Centimetres');
		await press(page, 'Pack');
		await shows(page, '150 × 150 × 150 cm');
		await page.getByLabel('Unit').selectOption('Metres');

		await page.getByLabel('Into').selectOption('Box object');
		await page.getByLabel('crate: Box').check();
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
