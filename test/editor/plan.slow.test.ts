import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { readGltfFile } from '../../cli/read/read-file.js';
import { encodePlan } from '../../cli/write/encode-plan.js';
import { resolvePackOptions } from '../../transforms/options.js';
import { runBin } from '../cli/run-bin.js';
import { colorsOf, keepDrawings, useBrowser } from './browser.js';
import { cubes, glbOf } from './models.js';

const open = useBrowser();
const folder = mkdtempSync(join(tmpdir(), 'pack-plan-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const ALL = ['red', 'green', 'blue'];
const MARKUP = '</script><img src=x onerror="throw 1"><!--';
const DOWN = [0, -1, 0];

async function openPlan(name, { prepare, ...options } = {}) {
	const url = pathToFileURL(join(folder, name)).href;
	const requests = [];
	const watch = async (page) => {
		page.on('request', (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
		await page.addInitScript(prepare ?? keepDrawings);
	};
	const page = await open(url, { offline: true, prepare: watch, ...options });
	await page.locator('.view[aria-busy=false]').waitFor();
	expect(requests).toEqual([url]);
	return { page, seen: () => colorsOf(page.locator('.view canvas')) };
}

/** A plan whose loading is known: blue goes in, and then red and green, which are put together first. */
async function writeKnownPlan() {
	const document = cubes();
	for (const [item, node] of document.getRoot().listNodes().entries()) node.setExtras({ pack: { item } });
	writeFileSync(join(folder, 'known.glb'), await glbOf(document));
	const steps = [
		{ items: [1], direction: DOWN },
		{ items: [0], direction: [1, 0, 0] },
	];
	const loading = [
		{ items: [2], direction: DOWN },
		{ items: [0, 1], direction: DOWN, steps },
	];
	const figures = {
		carton: MARKUP,
		cost: 1.25,
		weight: 1.5,
		maxWeight: 5,
		fill: 0.5,
		centerOfMass: [0.02037, 0.05, 0.0004],
	};
	const report = {
		options: resolvePackOptions({}),
		containers: [
			{
				name: 'Container',
				size: [0.3, 0.1, 0.2],
				volume: 0.006,
				position: [0, 0, 0],
				items: [0, 1, 2],
				loading,
				...figures,
			},
		],
		items: [MARKUP, 'green', 'blue', 'piano'].map((name, id) => ({ id, name, weight: 0.5 })),
		unplaced: [{ id: 3, name: 'piano', reason: 'too-large' }],
		metrics: { volume: 0.006, density: 0.7 },
		timings: { total: 3 },
		history: [
			{ seconds: 1, volume: 0.009, placed: 3 },
			{ seconds: 2, volume: 0.006, placed: 3 },
		],
	};
	const file = await readGltfFile(join(folder, 'known.glb'), false, () => {});
	writeFileSync(join(folder, 'known.html'), Buffer.concat(encodePlan(report, file, `</title>${MARKUP}`)));
	return 'known.html';
}

async function packCubes(compression, ...options) {
	writeFileSync(join(folder, 'in.glb'), await glbOf(cubes(), compression));
	const reports = ['--report', 'plan.html', '--report', 'plan.json'];
	const { status, stderr } = await runBin(folder, 'in.glb', 'out.glb', '--effort', 'fast', ...options, ...reports);
	expect(status, stderr).toBe(0);
	expect(readFileSync(join(folder, 'plan.html'), 'utf8').includes('data-file="draco')).toBe(compression === 'Draco');
	return JSON.parse(readFileSync(join(folder, 'plan.json'), 'utf8'));
}

test('the command writes an offline page that shows textured Draco models', async () => {
	await packCubes('Draco', '--container', '31x11x11cm');
	const { page, seen } = await openPlan('plan.html');
	expect(await seen()).toEqual(ALL);
	expect(await page.locator('main').innerText()).toContain('31 × 11 × 11 cm');
	await page.locator('.row bdi', { hasText: 'blue' }).click();
	expect(await seen()).toEqual(['blue']);
});

test("a plan shows lengths in the scene's unit", async () => {
	writeFileSync(join(folder, 'inches.glb'), await glbOf(cubes()));
	const options = '--unit in --container 2.54x2.54x5.08cm --clearance 0.254mm --report inches.html'.split(' ');
	expect(await runBin(folder, 'inches.glb', 'inches.glb', ...options)).toMatchObject({ status: 0 });
	const text = await (await openPlan('inches.html')).page.locator('body').textContent();
	for (const figure of ['1 × 1 × 2 in', '2 in³', '0.01 in']) expect(text).toContain(figure);
});

test("on a phone, it follows the command's loading of meshopt models into two cartons, and prints a sheet for each", async () => {
	writeFileSync(join(folder, 'cartons.csv'), 'name,width,height,depth,cost\nPair,11cm,21cm,11cm,0.7');
	const { containers, items } = await packCubes('meshopt', '--cartons', 'cartons.csv', '--overflow', '--animate');
	const { page, seen } = await openPlan('plan.html', { viewport: { width: 360, height: 640 } });
	expect(await seen()).toEqual(ALL);
	expect(await page.locator('.totals').innerText()).toMatch(/Cartons\s+2\s.*Cost\s+1\.40/s);

	const steps = containers.flatMap(({ loading }, carton) => loading.map((step) => [items[step.items[0]].name, carton]));
	expect(steps).toHaveLength(3);
	for (const [index, [name, carton]] of steps.entries()) {
		await page.getByLabel('Loading step').fill(String(index));
		expect(await page.getByRole('status').innerText()).toMatch(
			new RegExp(`^${index + 1} of 3: ${name}\nOn (the floor|\\w+ \\(step.1\\)).* Carton ${carton + 1} of 2: Pair\\.$`),
		);
		expect(await seen()).toEqual([name]);
	}

	expect((await page.pdf()).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(2);
	await page.emulateMedia({ media: 'print' });
	expect(await page.locator('.container').last().innerText()).toMatch(/^out\s+Carton 2 of 2: Pair/);
});

test('the slider steps through the loading, the list and the view select each other, and it prints', async () => {
	const { page, seen } = await openPlan(await writeKnownPlan());
	const text = await page.locator('main').innerText();
	for (const figure of [
		'3 of 4',
		'6 L',
		'50.0%',
		'1.5 kg of 5 kg',
		'1.25',
		'5 cm up, 2 cm right\n',
		'too large',
		'From 9 L to 6 L',
		`Carton: ${MARKUP}`,
	]) {
		expect(text).toContain(figure);
	}
	expect([await page.title(), await page.locator('img').count()]).toEqual([`</title>${MARKUP}: packing plan`, 0]);

	for (const [caption, instruction, colors] of [
		['1 of 4: blue', 'Put in straight down.', ['blue']],
		['2 of 4: green', 'Hold outside, to start a group.', ['green']],
		[`3 of 4: ${MARKUP}`, 'Add to the group, straight to the right.', ['red']],
		[`4 of 4: ${MARKUP}, green`, 'Put in together, straight down.', ['red', 'green']],
		['Packed', 'Step through the loading in 4 steps', ALL],
	]) {
		await page.getByLabel('Next step').click();
		expect(await page.getByRole('status').innerText()).toBe(`${caption}\n${instruction}`);
		expect(await seen()).toEqual(colors);
	}
	await page.getByLabel('Loading step').press('Home');
	expect(await page.locator('.row[aria-current]').innerText()).toContain('blue');
	await page.getByLabel('Loading step').press('End');

	// The green cube is in the middle of the view.
	const canvas = page.locator('.view canvas');
	await seen();
	await canvas.click();
	expect(await page.locator('.row[aria-pressed=true] bdi').innerText()).toBe('green');
	expect(await seen()).toEqual(['green']);
	const before = await canvas.evaluate((each) => each.toDataURL());
	await canvas.dragTo(canvas, { targetPosition: { x: 60, y: 200 } });
	expect(await seen()).toEqual(['green']);
	expect(await canvas.evaluate((each) => each.toDataURL())).not.toBe(before);

	expect((await page.pdf()).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
	await page.emulateMedia({ media: 'print' });
	expect(await page.getByLabel('Loading step').isVisible()).toBe(false);
	const pictures = await page.locator('.overview:visible, .picture:visible').all();
	expect(await Promise.all(pictures.map(colorsOf))).toEqual([ALL, ['blue'], ['green'], ['red'], ['red', 'green']]);
});

test("ten steps with long names and cautions print on one page, in the shop's units", async () => {
	const name = 'Organic single-estate loose leaf tea, in a tin with a window, pack of twelve';
	const rows = [...Array(10).keys()].map(
		(k) => `<b>${k}</b>-XL-2026-GREEN,"${name}",4 x 3 x ${2 + k / 10} in,9 oz,20 lb`,
	);
	writeFileSync(join(folder, 'ten.csv'), ['sku,name,size,weight,max load', ...rows].join('\n'));
	writeFileSync(join(folder, 'box.csv'), 'name,size,cost\nBox,12 x 10 x 8 in,$1');
	const command = 'ten.csv ten.glb --cartons box.csv --dim-divisor 139in --parcel-cost 5 --report ten.html';
	expect(await runBin(folder, ...command.split(' '))).toMatchObject({ status: 0 });
	const { page } = await openPlan('ten.html');
	const text = await page.locator('main').innerText();
	for (const figure of [
		'10 × 8 × 12 in',
		'5 lb 10 oz',
		'$6.00',
		'SKU <b>0</b>-XL-2026-GREEN · 9 oz',
		'At most 20 lb',
	]) {
		expect(text).toContain(figure);
	}
	expect(await page.locator('.row').count()).toBe(10);
	for (const format of ['A4', 'Letter']) {
		expect((await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g), format).toHaveLength(1);
	}
});

test('on a phone without WebGL, the list and the steps still work, and nothing sticks out', async () => {
	const prepare = 'HTMLCanvasElement.prototype.getContext = () => null';
	const { page } = await openPlan(await writeKnownPlan(), {
		prepare,
		viewport: { width: 340, height: 640 },
		hasTouch: true,
	});
	expect(await page.locator('.view').innerText()).toContain('The models cannot be shown');
	await page.getByRole('button', { name: 'Play' }).tap();
	await page.getByRole('status').getByText('of 4:').waitFor();
	await page.getByLabel('Loading step').press('Home');
	await page.locator('.row', { hasText: 'Hold outside' }).tap();
	expect(await page.getByRole('status').innerText()).toContain('2 of 4: green');
	const widths = await page.locator('html, main, .stepper').evaluateAll((all) => all.map((each) => each.scrollWidth));
	expect(widths).toEqual([340, 340, 340]);
});
