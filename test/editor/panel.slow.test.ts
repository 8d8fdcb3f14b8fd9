import { MeshBasicMaterial } from 'three';
import { expect, test } from 'vitest';
import { colorsOf } from './browser.js';
import { choose, places, press, reload, saved, shows, useEditor } from './editor-page.js';
import { box, cone } from './scenes.js';

const { editorWith } = useEditor();

test('the panel is moved and folded, and File > New clears it', async () => {
	const page = await editorWith(cone('a'), cone('b', { at: [2, 0, 0] }));
	const panel = page.locator('#pack-panel');
	const start = await panel.boundingBox();
	await page.mouse.move(start.x + 50, start.y + 10);
	await page.mouse.down();
	await page.mouse.move(start.x + 250, -300);
	await page.mouse.up();
	expect(await panel.boundingBox()).toMatchObject({ x: start.x + 200, y: 36 });
	await press(page, 'Fold');
	expect((await panel.boundingBox()).height).toBeLessThan(40);
	await press(page, 'Unfold');
	expect(await panel.locator('select:not(.Select), input:not(.Input)').count()).toBe(0);

	await page.getByLabel('Copies').fill('max');
	await press(page, 'Pack');
	await shows(page, 'The smallest box is never full.');
	await page.getByLabel('Into').selectOption('Vessel');
	await press(page, 'Pack');
	await shows(page, 'Tick the vessel to fill');
	await choose(page, 'File', 'New');
	expect(await page.getByRole('status').textContent()).toBe('');
	expect(await page.getByLabel('Into').inputValue()).toBe('smallest');
	expect(await page.getByLabel('Copies').inputValue()).toBe('');
	expect(await page.getByLabel('a: Item').count()).toBe(0);
});

test('small items in a far, closed box can be seen, and Undo needs no plugin', async () => {
	const item = cone('a', { scale: [0.1, 0.1, 0.1] });
	item.material = new MeshBasicMaterial({ color: 'red' });
	const crate = box('crate', [0.2, 0.15, 0.2], { at: [-40, 0, 30] });
	const page = await editorWith(item, crate, box('Floor', [99, 0.1, 99], { at: [0, -0.2, 0] }));
	const [canvas, before] = [page.locator('canvas'), await places(page)];
	expect(await page.getByLabel('Floor: Item').isChecked()).toBe(false);
	await page.getByLabel('Into').selectOption('Box object');
	await page.getByLabel('crate: Box').check();
	await page.getByLabel('Copies').fill('3');
	await page.getByLabel('One layer').check();
	await page.evaluate(() => {
		const helpers = () => editor.sceneHelpers.getObjectsByProperty('isMesh', true).length;
		editor.signals.cameraChanged.add(() => Object.assign(window, { most: Math.max(window.most ?? 0, helpers()) }));
	});
	await press(page, 'Pack');
	await shows(page, '3 of 3 items');
	// The further copies were drawn during the search.
	expect(await page.evaluate('[most, editor.sceneHelpers.children.length]')).toEqual([2, 0]);
	expect(await colorsOf(canvas)).toEqual(['red']);
	const packed = await saved(page);
	await press(page, 'Close');
	expect(await colorsOf(canvas)).toEqual([]);
	await choose(page, 'Pack', 'Show Panel');
	expect(await colorsOf(canvas)).toEqual(['red']);
	await page.getByLabel('See inside').uncheck();
	expect(await colorsOf(canvas)).toEqual([]);
	expect(await saved(page)).toBe(packed);

	await reload(page);
	await page.evaluate('while (editor.history.undos.length) editor.undo()');
	expect(await places(page)).toEqual(before);
});
