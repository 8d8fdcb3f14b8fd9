import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { NodeIO } from '@gltf-transform/core';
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
	const download = await downloadFrom(page, () => press(page, 'Download Model'));
	const file = await view(download.bytes);
	expect([download.name, new Set([...file.parts.values()].map(({ item }) => item)).size]).toEqual([name, items]);
	expectSnugContainer(file);
	expect(await validationErrors(download.bytes)).toEqual([]);
}

const openPage = (url) =>
	open(url, { viewport: { width: 860, height: 420 }, prepare: (each) => each.addInitScript(keepDrawings) });

test('a sample is drawn while it packs; dropped files are packed; both are downloaded', async () => {
	const page = await openPage(server.url);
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
	await shows(page, '<i>notes</i>.glb: This is not a glTF or GLB file.');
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

test('a .gltf file is packed by the counts of its list, looked into, and gives a report and a plan', async () => {
	const page = await openPage(server.url);
	const canvas = page.locator('canvas');
	const { json, resources } = await new NodeIO().writeJSON(cubes(), { basename: 'my cubes' });
	json.images[0].uri = `textures/${json.images[0].uri}`;
	const gltf = { 'cubes.gltf': Buffer.from(`\uFEFF${JSON.stringify(json)}`) };
	await shows(page, 'is ready to pack');
	await drop(page, gltf);
	await shows(page, 'cubes.gltf: It needs "my cubes.bin"');
	await drop(page, { ...resources, ...gltf });
	await shows(page, 'cubes is ready');
	expect(await page.getByLabel('Download Model').isVisible()).toBe(false);

	await page.getByLabel('Effort').selectOption('Fast');
	for (const [side, text] of Object.entries({ Width: '10', Height: '30', Depth: '10cm' })) {
		await page.getByLabel(side).fill(text);
	}
	await page.getByLabel('Count of red').fill('two');
	await press(page, 'Pack');
	await shows(page, 'The count of "red" must be');
	await page.getByLabel('Count of red').fill('2');
	await page.getByLabel('Count of green').fill('0');
	await press(page, 'Pack');
	await shows(page, '3 of 3');
	expect(await page.locator('td:last-child').allTextContents()).toEqual(['2', '', '1']);
	await expectDownload(page, 'cubes.packed.glb', 3);
	expect(await colorsOf(canvas)).toEqual(['red', 'blue']);
	await press(page, 'blue');
	expect(await colorsOf(canvas)).toEqual(['blue']);
	await page.getByLabel('Show up to').fill('0');
	expect(await colorsOf(canvas)).toEqual([]);

	const report = JSON.parse((await downloadFrom(page, () => press(page, 'Download Report'))).bytes);
	expect([report.containers[0].size, report.items.length]).toEqual([[0.1, 0.3, 0.1], 3]);
	const plan = await downloadFrom(page, () => press(page, 'Download Plan'));
	writeFileSync(join(folder, plan.name), plan.bytes);
	await page.goto(pathToFileURL(join(folder, plan.name)).href);
	await page.getByText('Drag to turn').waitFor();
	expect(await colorsOf(page.locator('.view canvas'))).toEqual(['red', 'blue']);
});
