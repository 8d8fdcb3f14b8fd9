import { existsSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { inProject } from '../cli/run-bin.js';

const { name, exports } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));

// glTF-Transform names Node's modules, which esbuild and webpack refuse in a bundle for browsers.
test.each(['core', 'three'])('/%s bundles for browsers with no settings, and without glTF-Transform', async (entry) => {
	const stdin = { contents: `export * from '${name}/${entry}';`, resolveDir: inProject('') };
	const { warnings, metafile } = await build({ stdin, bundle: true, write: false, metafile: true });
	expect(warnings).toEqual([]);
	expect(Object.keys(metafile.inputs).filter((path) => /@gltf-transform|@tensorflow/.test(path))).toEqual([]);
});

test('every entry is built, with its types', () => {
	const entries = Object.entries(exports).filter(([path]) => !/\.(json|mjs)$/.test(path));
	expect(entries.map(([path]) => path)).toContain('./editor');
	const isBuilt = (file) => file !== undefined && existsSync(inProject(file));
	expect(entries.filter(([, files]) => !(isBuilt(files.types) && isBuilt(files.default)))).toEqual([]);
});
