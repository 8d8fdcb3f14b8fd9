// Headless Chromium for the tests of one file.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeEach, expect, onTestFinished } from 'vitest';
import { need } from '../prerequisites.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const ADVICE = 'Chromium is not on PATH or in CHROME_PATH. On Debian: apt-get install chromium';
/** A busy machine may make a test slow, but must not make it fail. */
const PATIENCE_MS = 110_000;

const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
export const CHROMIUM = (process.env.CHROME_PATH ? [process.env.CHROME_PATH] : onPath).find((path) => existsSync(path));

export const needChromium = (context) => need(context, 'chromium', CHROMIUM !== undefined, ADVICE);

/** Returns a function that opens a page. Without Chromium the file's tests are skipped. */
export function useBrowser(...flags) {
	let launched: Promise<Browser> | undefined;
	beforeEach((context) => needChromium(context));
	afterAll(async () => (await launched)?.close());

	return async (url, options = {}) => {
		launched ??= chromium.launch({
			executablePath: CHROMIUM,
			args: ['--disable-quic', '--enable-unsafe-swiftshader', ...flags],
		});
		const { prepare, ...settings } = options;
		const page = await (await launched).newPage({
			viewport: { width: 900, height: 600 },
			reducedMotion: 'reduce',
			...settings,
		});
		const errors = [];
		page.setDefaultTimeout(PATIENCE_MS);
		page.on('pageerror', (error) => errors.push(error.message));
		onTestFinished(async () => {
			await page.close();
			expect(errors).toEqual([]);
		});
		await prepare?.(page);
		await page.goto(url);
		return page;
	};
}

export async function downloadFrom(page, click) {
	const [download] = await Promise.all([page.waitForEvent('download'), click()]);
	return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Which of red, green and blue a canvas shows, after the drawing that is due. */
export function colorsOf(canvas) {
	return canvas.evaluate(async (source) => {
		await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
		const copy = new OffscreenCanvas(source.width, source.height).getContext('2d');
		copy.drawImage(source, 0, 0);
		const { data } = copy.getImageData(0, 0, source.width, source.height);
		return ['red', 'green', 'blue'].filter((_, k) => {
			let pixels = 0;
			for (let at = 0; at < data.length; at += 4) {
				const [own, next, last] = [0, 1, 2].map((step) => data[at + ((k + step) % 3)]);
				// Orange, as of the arrow, is no red.
				if (own - Math.max(next, last) > 80 && Math.abs(next - last) < 25) pixels++;
			}
			return pixels > 30;
		});
	});
}

/** Keeps what WebGL has drawn readable. To be given to `addInitScript`. */
export function keepDrawings() {
	const { getContext } = HTMLCanvasElement.prototype;
	HTMLCanvasElement.prototype.getContext = function (kind, settings) {
		return getContext.call(this, kind, { ...settings, preserveDrawingBuffer: true });
	};
}
