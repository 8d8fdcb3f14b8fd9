import { expect, test } from 'vitest';
import { press, reload, shows, useEditor } from '../editor/editor-page.js';
import { box } from '../editor/scenes.js';
import { needSwiftShader } from '../paper/swiftshader.js';

const { editorWith, loadPlugin } = useEditor('--enable-unsafe-webgpu');

test('the panel offers the GPU only where there is an adapter, and names it in the result', async (context) => {
	needSwiftShader(context);
	const page = await editorWith(box('a', [1, 1, 1]), box('b', [1, 1, 1], { at: [2, 0, 0] }));
	await page.getByText('More options').click();
	await page.getByLabel('Use GPU').check();
	await press(page, 'Pack');
	await shows(page, /^Found by the CPU.* Adapter: .*software adapter/);

	await reload(page);
	await page.evaluate('void (navigator.gpu.requestAdapter = async () => null)');
	await loadPlugin(page);
	await page.getByText('More options').click();
	expect(await page.getByLabel('Seed').isVisible()).toBe(true);
	expect(await page.getByLabel('Use GPU').isVisible()).toBe(false);
});
