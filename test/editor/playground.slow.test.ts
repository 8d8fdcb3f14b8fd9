import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildPlayground, serveFolder } from '../../scripts/build-playground.js';
import { expectSnugContainer, validationErrors, view } from '../transforms/viewer.js';
import { colorsOf, downloadFrom, keepDrawings, useBrowser } from './browser.js';
import { cubes, glbOf } from './models.js';

const open = useBrowser();
const folder = mkdtempSync(join(tmpdir(), 'pack-playground-'));
let server: Awaited<ReturnType<typeof serveFolder>>;

beforeAll(async () => {
	await buildPlayground(folder);
	server = await serveFolder(folder, 0);
});
afterAll(async () => {
	await server.close();
	rmSync(folder, { recursive: true, force: true });
});

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const shows = (page, text) => page.getByRole('status').getByText(text).waitFor();

async function drop(page, files) {
	const dataTransfer = await page.evaluateHandle(
		(given) => {
			const transfer = new DataTransfer();
			for (const [name, bytes] of given) transfer.items.add(new File([Uint8Array.from(bytes)], name));
			return transfer;
		},
		Object.entries(files).map(([name, bytes]) => [name, [...bytes]]),
	);
	await page.dispatchEvent('#view', 'drop', { dataTransfer });
}

async function expectDownload(page, name, items) {
	const download = await downloadFrom(page, () => press(page, 'Download'));
	const file = await view(download.bytes);
	expect([download.name, new Set([...file.parts.values()].map(({ item }) => item)).size]).toEqual([name, items]);
	expectSnugContainer(file);
	expect(await validationErrors(download.bytes)).toEqual([]);
}

test('a sample is drawn while it packs; dropped files are packed; both are downloaded', async () => {
	const page = await open(server.url, {
		viewport: { width: 860, height: 420 },
		prepare: (each) => each.addInitScript(keepDrawings),
	});
	const canvas = page.locator('canvas');
	const picture = () => colorsOf(canvas).then(() => canvas.evaluate((each) => each.toDataURL()));
	await shows(page, 'is ready to pack');
	await press(page, '20 gears');
	await shows(page, '20 gears is ready');
	const unpacked = await picture();
	await page.getByLabel('Effort').selectOption('Best');
	await press(page, 'Pack');
	await shows(page, 'Best so far');
	expect(await picture()).not.toBe(unpacked);
	await press(page, 'Stop');
	await shows(page, 'Stopped after');
	await expectDownload(page, '20 gears.packed.glb', 20);

	await drop(page, { '<i>notes</i>.glb': Buffer.from('solid') });
	await shows(page, '<i>notes</i>.glb: This is not a GLB file.');
	await drop(page, { 'a.glb': await glbOf(cubes(), 'Draco'), 'b.glb': await glbOf(cubes(['d', 'e', 'f']), 'meshopt') });
	await shows(page, 'Each file is one item.');
	await page.getByLabel('Effort').selectOption('Fast');
	await page.getByLabel('Width').fill('wide');
	await press(page, 'Pack');
	await shows(page, 'container must be');
	await page.getByLabel('Width').clear();
	await press(page, 'Pack');
	await shows(page, '2 of 2');
	expect(await colorsOf(canvas)).toEqual(['red', 'green', 'blue']);
	await expectDownload(page, 'models.packed.glb', 2);
});
