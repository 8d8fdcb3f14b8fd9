// Headless Chromium for the tests of one file.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeEach, expect, onTestFinished } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const MISSING = 'Chromium was not found on PATH or in CHROME_PATH.';
/** A busy machine may make a test slow, but must not make it fail. */
const PATIENCE_MS = 110_000;

const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
const executablePath = (process.env.CHROME_PATH ? [process.env.CHROME_PATH] : onPath).find((path) => existsSync(path));

/** Returns a function that opens a page. Without Chromium the file's tests are skipped with a notice, or fail in CI. */
export function useBrowser() {
	let launched: Promise<Browser> | undefined;
	beforeEach(({ skip, task }) => {
		if (executablePath) return;
		if (process.env.CI) throw new Error(MISSING);
		process.stderr.write(`SKIPPED: ${task.name}. ${MISSING}\n`);
		skip(MISSING);
	});
	afterAll(async () => (await launched)?.close());

	return async (url, options = {}) => {
		launched ??= chromium.launch({ executablePath, args: ['--disable-quic', '--enable-unsafe-swiftshader'] });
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

/** The shares of a canvas that are clearly red, green and blue. */
export function colorsOf(canvas) {
	return canvas.evaluate(async (source) => {
		const copy = new OffscreenCanvas(source.width, source.height).getContext('2d');
		copy.drawImage(source, 0, 0);
		const { data } = copy.getImageData(0, 0, source.width, source.height);
		const shares = { red: 0, green: 0, blue: 0 };
		for (let at = 0; at < data.length; at += 4) {
			for (const [k, name] of Object.keys(shares).entries()) {
				const others = Math.max(data[at + ((k + 1) % 3)], data[at + ((k + 2) % 3)]);
				if (data[at + 3] > 200 && data[at + k] > 60 && others < 0.3 * data[at + k]) shares[name] += 4 / data.length;
			}
		}
		return shares;
	});
}

/** Keeps what WebGL has drawn readable. To be given to `addInitScript`. */
export function keepDrawings() {
	const { getContext } = HTMLCanvasElement.prototype;
	HTMLCanvasElement.prototype.getContext = function (kind, settings) {
		return getContext.call(this, kind, { ...settings, preserveDrawingBuffer: true });
	};
}

export const nextFrame = (page) =>
	page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
