import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { beforeEach, expect, test } from 'vitest';
import { WEB_BUNDLE } from '../../scripts/web-bundle.js';
import { conditionsAt } from '../../src/anneal/schedule.js';
import { CHROMIUM, needChromium } from '../editor/browser.js';
import { needSwiftShader, SWIFTSHADER_ENV } from '../paper/swiftshader.js';
import { compareAll, openScenes } from './agreement.js';

Object.assign(process.env, SWIFTSHADER_ENV);
beforeEach((context) => needSwiftShader(context));

/** The device rounds its points, and a field's slope jumps from one cell to the next. */
const TOLERANCES = { energy: 2e-3, overlap: 2e-3, shifts: 1e-2, turns: 1e-2, sides: 2e-3 };

function expectAgreement(errors) {
	expect(errors).toHaveLength(12);
	for (const [kind, tolerance] of Object.entries(TOLERANCES)) {
		expect(Math.max(...errors.map((each) => each[kind])), kind).toBeLessThan(tolerance);
	}
}

test('in Node, the energy and its gradient are those of the kernels, and wide workgroups anneal', async (context) => {
	const scenes = await openScenes();
	const { scene, chains, open } = scenes;
	context.onTestFinished(() => open.device.destroy());
	expectAgreement(await compareAll(scenes));

	// The second scene lacks one item.
	const conditions = conditionsAt(scene.problem, 1.2, 0.5);
	chains.count = 1;
	chains.load([1], conditions, 12, 0);
	const [before] = await chains.measure();
	chains.load([0], conditions, 12, 0);
	chains.advance(150);
	const [after] = await chains.measure();
	expect([before.present, after.present]).toEqual([11, 12]);
	expect(after.energy).toBeLessThan(before.energy);
	expect(after.extent[1]).toBe(before.extent[1]);
	scene.restart(await chains.layoutOf(0, after), 0);
	expect(scene.optimizer.measure(conditions.squeezed, 'all') / after.energy).toBeCloseTo(1, 3);
});

test('in Chromium, the energy and its gradient are those of the kernels', async (context) => {
	needChromium(context);
	const settings = { entryPoints: ['test/gpu/agreement.ts'], format: 'iife', globalName: 'agreement', write: false };
	const { outputFiles } = await build({ ...WEB_BUNDLE, ...settings, logLevel: 'error' });
	const browser = await chromium.launch({ executablePath: CHROMIUM, args: ['--enable-unsafe-webgpu'] });
	context.onTestFinished(() => browser.close());
	const page = await browser.newPage();
	// WebGPU needs a secure context, which any local file is.
	await page.goto(new URL('../../package.json', import.meta.url).href);
	await page.addScriptTag({ content: outputFiles[0].text });
	expectAgreement(await page.evaluate('agreement.openScenes().then(agreement.compareAll)'));
});
