// Draws a scene and its packing side by side: npx tsx bench/picture.ts BEFORE.glb AFTER.glb OUT.png [SHARE]
// SHARE is how much of the width the second gets.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import type { drawPanel } from './picture-panel.js';

/** In CSS pixels. The picture has `DENSITY` times as many each way. */
const [WIDTH, HEIGHT] = [1200, 520];
const DENSITY = 1.5;

const PAGE = `<style>
	body { margin: 0; display: flex; background: linear-gradient(#fbfaf8, #e9e6e1); font: 17px system-ui, sans-serif }
	figure { margin: 0; position: relative }
	canvas { display: block }
	figcaption { position: absolute; top: 22px; width: 100%; text-align: center; color: #6a6f78 }
	b { color: #23272e; margin-right: 0.6em }
</style>`;

const [before, after, out, share = '0.433'] = process.argv.slice(2);
const afterWidth = Math.round(WIDTH * Number(share));
const executablePath = (process.env.PATH ?? '')
	.split(delimiter)
	.flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
	.find(existsSync);
if (!out || !executablePath) {
	console.error('Usage: npx tsx bench/picture.ts BEFORE.glb AFTER.glb OUT.png [SHARE]\nChromium must be on the PATH.');
	process.exit(1);
}

const { outputFiles } = await build({
	entryPoints: [fileURLToPath(new URL('picture-panel.ts', import.meta.url))],
	bundle: true,
	write: false,
	globalName: 'panel',
});
const browser = await chromium.launch({ executablePath, args: ['--enable-unsafe-swiftshader'] });
try {
	const viewport = { width: WIDTH, height: HEIGHT };
	const page = await browser.newPage({ viewport, deviceScaleFactor: DENSITY });
	await page.setContent(PAGE);
	await page.addScriptTag({ content: outputFiles[0].text });
	for (const [title, file, width] of [
		['Before', before, WIDTH - afterWidth],
		['After', after, afterWidth],
	] as const) {
		await page.evaluate(
			(job) => (window as unknown as { panel: { drawPanel: typeof drawPanel } }).panel.drawPanel(job),
			{ title, glb: await readFile(file, 'base64'), width, height: HEIGHT },
		);
	}
	await page.screenshot({ path: out, timeout: 0 });
	console.log(`Wrote ${out}`);
} finally {
	await browser.close();
}
