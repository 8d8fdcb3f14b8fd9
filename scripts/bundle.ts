// Writes the bundles: the command, and in dist/web the editor plugin and the parts of the HTML report. None needs
// three.js to be installed.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, type Plugin } from 'esbuild';
import { DECODER_FILES } from '../editor/plan/plan-data.js';
import { decoderPath, inProject, WEB_BUNDLE } from './web-bundle.js';

/** The plugin must make its objects with the editor's own three.js. */
const editorsThree: Plugin = {
	name: 'three.js of the editor',
	setup({ onResolve, onLoad }) {
		onResolve({ filter: /^three$/ }, ({ path }) => ({ path, namespace: 'global' }));
		onLoad({ filter: /./, namespace: 'global' }, () => ({ contents: 'module.exports = globalThis.THREE ?? {};' }));
	},
};

/** The command uses the library's copy of the embedded kernels and worker. */
const builtEngine: Plugin = {
	name: 'built engine',
	setup({ onResolve }) {
		onResolve({ filter: /\/generated\// }, ({ path }) => ({
			path: `../src/generated/${basename(path)}`,
			external: true,
		}));
	},
};

const EDITOR_TYPES = `/** Importing this module into the page of the three.js editor adds the Pack menu. It exports nothing. */
export {};
`;

const NOTICE = `plan.js contains three.js (MIT, see below) and the decoder of meshoptimizer (MIT, © Arseny Kapoulkine).
editor.js contains parts of meshoptimizer.
The draco_* files are from Draco (Apache-2.0, © The Draco Authors), and the basis_* files from Basis Universal
(Apache-2.0, © Binomial LLC). That licence is at https://www.apache.org/licenses/LICENSE-2.0.

${readFileSync(inProject('node_modules/three/LICENSE'), 'utf8')}`;

// Loading the command's modules one by one would take a tenth of a two-second limit.
await build({
	entryPoints: [inProject('cli/bin.ts')],
	outfile: inProject('dist/cli/bin.js'),
	bundle: true,
	platform: 'node',
	format: 'esm',
	packages: 'external',
	minifyWhitespace: true,
	lineLimit: 200,
	plugins: [builtEngine],
});
await build({
	...WEB_BUNDLE,
	entryPoints: { editor: 'editor/plugin/main.ts' },
	outdir: 'dist/web',
	loader: { '.css': 'text' },
	plugins: [editorsThree],
});
await build({
	...WEB_BUNDLE,
	entryPoints: [
		{ in: 'editor/plan/main.ts', out: 'plan' },
		{ in: 'editor/plan/plan.css', out: 'plan' },
	],
	outdir: 'dist/web',
	// The loaders resolve default paths against this as they start, which throws in a page shown from a blob.
	define: { 'import.meta.url': '"file:///"' },
});
for (const name of Object.values(DECODER_FILES).flat()) {
	writeFileSync(inProject(`dist/web/${name}.gz`), gzipSync(readFileSync(decoderPath(name)), { level: 9 }));
}
writeFileSync(inProject('dist/web/editor.d.ts'), EDITOR_TYPES);
writeFileSync(inProject('dist/web/NOTICE.txt'), NOTICE);
