// The stand-in editor in a browser, with the built plugin.
import { afterAll, beforeAll } from 'vitest';
import { serveFolder } from '../../scripts/build-playground.js';
import { inProject } from '../cli/run-bin.js';
import { downloadFrom, useBrowser } from './browser.js';
import { sceneOf } from './scenes.js';

const started = (page) => page.waitForFunction('window.editor');
export const saved = (page) => page.evaluate('editor.scene.updateMatrixWorld(true), JSON.stringify(editor.scene)');
export const picture = (page) => page.evaluate('document.querySelector("canvas").toDataURL()');
export const steps = (page) => page.evaluate('editor.history.undos.length');
export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
export const shows = (page, text) => page.getByRole('status').getByText(text).waitFor();
export const exported = async (page) => (await downloadFrom(page, () => choose(page, 'File', 'Export GLB'))).bytes;

export async function choose(page, menu, option) {
	await page.locator('.title', { hasText: menu }).hover();
	await page.locator('.option', { hasText: option }).click();
	await page.mouse.move(600, 400);
}

export async function reload(page) {
	await choose(page, 'File', 'Save');
	await page.reload();
	await started(page);
}

/** Where each mesh is. Saving and loading rounds the last digits. */
export const places = (page) =>
	page.evaluate(() => {
		const found = {};
		editor.scene.traverse(({ name, parent, matrixWorld, instanceMatrix, userData }) => {
			const numbers = [...matrixWorld.elements, ...(instanceMatrix?.array ?? [])];
			found[name] = [parent?.name, userData, ...numbers.map((value) => Math.round(1e6 * value) + 0)];
		});
		return found;
	});

export function useEditor(...flags) {
	const open = useBrowser(...flags);
	let servers = [];
	// The plugin comes from another origin than the editor.
	beforeAll(async () => {
		servers = [await serveFolder(inProject(''), 0), await serveFolder(inProject('dist/web'), 0)];
	});
	afterAll(() => Promise.all(servers.map((server) => server.close())));

	const loadPlugin = (page, query = '') => page.evaluate(`import('${servers[1].url}editor.js${query}').then(() => {})`);
	async function editorWith(...objects) {
		const page = await open(`${servers[0].url}test/editor/stand-in/index.html`);
		const scene = sceneOf(...objects);
		scene.updateMatrixWorld();
		await started(page);
		await page.evaluate(
			(json) => editor.fromJSON({ scene: JSON.parse(json), history: { undos: [], redos: [] } }),
			JSON.stringify(scene),
		);
		await loadPlugin(page);
		await page.getByLabel('Effort').selectOption('Fast');
		return page;
	}

	return { editorWith, loadPlugin };
}
