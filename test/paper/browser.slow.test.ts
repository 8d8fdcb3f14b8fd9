import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { optimiseBoxes } from '../../src/paper/optimise-boxes.js';
import { CHROMIUM, needChromium } from '../editor/browser.js';
import { pebbles } from './scenes.js';
import { needSwiftShader } from './swiftshader.js';

const pathOf = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));

async function bundle() {
	const resolved = [];
	const watch = { name: 'watch', enforce: 'pre', resolveId: (id) => void resolved.push(id) };
	const lib = { entry: pathOf('src/paper/optimise-boxes.ts'), formats: ['iife'], name: 'paper' };
	const [{ output }] = await build({
		configFile: false,
		logLevel: 'error',
		plugins: [watch],
		build: { lib, write: false },
	});
	return { code: output[0].code, resolved };
}

test('a bundler is never asked for an optional peer or a Node module', async () => {
	const { resolved } = await bundle();
	expect(resolved).toContain('./webgpu.js');
	expect(resolved.filter((id) => /^(@tensorflow|webgpu|node:)/.test(id))).toEqual([]);
});

test('in Chromium, the gpu device asks for TensorFlow.js and then runs on WebGPU', async (context) => {
	needChromium(context);
	needSwiftShader(context);
	const browser = await chromium.launch({ executablePath: CHROMIUM, args: ['--enable-unsafe-webgpu'] });
	context.onTestFinished(() => browser.close());
	const page = await browser.newPage();
	// WebGPU needs a secure context, which any local file is.
	await page.goto(new URL('../../package.json', import.meta.url).href);
	await page.addScriptTag({ content: (await bundle()).code });

	const job = { items: pebbles(4), constants: { mostEpochs: 1 } };
	const run = () =>
		page.evaluate(
			(given) => paper.optimiseBoxes({ ...given, device: 'gpu' }).catch(({ code, message }) => ({ code, message })),
			job,
		);
	expect(await run()).toEqual({ code: 'DEVICE_UNAVAILABLE', message: expect.stringContaining('globalThis.tf') });

	await page.addScriptTag({ path: pathOf('node_modules/@tensorflow/tfjs/dist/tf.min.js') });
	await page.addScriptTag({
		path: pathOf('node_modules/@tensorflow/tfjs-backend-webgpu/dist/tf-backend-webgpu.min.js'),
	});
	const result = await run();
	expect(result.backend).toMatch(/^webgpu/);
	expect(result.trace.loss[0] / (await optimiseBoxes(job)).trace.loss[0]).toBeCloseTo(1, 2);
});
