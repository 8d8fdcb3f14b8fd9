// Writes dist/web: the editor plugin, and the parts of the HTML report. Neither needs three.js to be installed.
import { readFileSync, writeFileSync } from 'node:fs';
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

const NOTICE = `plan.js contains three.js (MIT, see below) and the decoder of meshoptimizer (MIT, © Arseny Kapoulkine).
editor.js contains parts of glTF-Transform (MIT, © Don McCurdy) and of meshoptimizer.
The draco_* files are from Draco (Apache-2.0, © The Draco Authors), and the basis_* files from Basis Universal
(Apache-2.0, © Binomial LLC). That licence is at https://www.apache.org/licenses/LICENSE-2.0.

${readFileSync(inProject('node_modules/three/LICENSE'), 'utf8')}`;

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
writeFileSync(inProject('dist/web/NOTICE.txt'), NOTICE);
