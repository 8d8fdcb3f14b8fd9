// Writes src/generated: the kernels as WebAssembly and the worker as one script, each inside a module.
// Embedding them lets every bundler and runtime load the engine with no configuration.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';
import { buildSync } from 'esbuild';

const root = resolve(import.meta.dirname, '..');
const folder = resolve(root, 'src/generated');

function writeModule(file, name, text) {
	writeFileSync(resolve(folder, file), `export const ${name}: string = ${JSON.stringify(text)};\n`);
}

// Decorators on functions are not TypeScript, so the sources keep them in comments for the linter's sake.
function readKernelSource(file, base) {
	try {
		return readFileSync(resolve(base, file), 'utf8').replaceAll('// @inline', '@inline');
	} catch {
		return null;
	}
}

async function compileKernels() {
	const flags = ['-O3', '--enable', 'simd', '--runtime', 'minimal', '--noAssert', '--use', 'abort='];
	// Pointers are always 32 bits here, and no v128 crosses to JavaScript.
	flags.push('--disableWarning', '201', '--disableWarning', '112');
	if (process.env.KERNEL_NAMES) flags.push('--debug');
	let binary;
	const { error } = await asc.main(['src/kernels/assembly/index.ts', '--baseDir', root, '-o', 'out.wasm', ...flags], {
		stderr: process.stderr,
		readFile: readKernelSource,
		writeFile: (_, contents) => {
			binary = contents;
		},
	});
	if (error) process.exit(1);
	return Buffer.from(binary).toString('base64');
}

function bundleWorker() {
	const { outputFiles } = buildSync({
		entryPoints: [resolve(root, 'src/workers/serve.ts')],
		bundle: true,
		format: 'iife',
		globalName: 'engine',
		target: 'es2022',
		minify: !process.env.KERNEL_NAMES,
		write: false,
	});
	return outputFiles[0].text;
}

mkdirSync(folder, { recursive: true });
writeModule('kernels-binary.ts', 'KERNELS_BASE64', await compileKernels());
writeModule('worker-script.ts', 'WORKER_SCRIPT', bundleWorker());
