// Writes src/generated: the kernels as WebAssembly and the worker as one script, each inside a module.
// Embedding them lets every bundler and runtime load the engine with no configuration.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { engineHash, fingerprint, isStamped, ROOT as root } from './fingerprint.mjs';

const KERNELS_ENTRY = 'src/kernels/assembly/index.ts';
const folder = resolve(root, 'src/generated');

function writeModule(file, name, text, header = '') {
	writeFileSync(resolve(folder, file), `${header}export const ${name}: string = ${JSON.stringify(text)};\n`);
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
	const { default: asc } = await import('assemblyscript/asc');
	const flags = ['-O3', '--enable', 'simd', '--runtime', 'minimal', '--noAssert', '--use', 'abort='];
	// Pointers are always 32 bits here, and no v128 crosses to JavaScript.
	flags.push('--disableWarning', '201', '--disableWarning', '112');
	if (process.env.KERNEL_NAMES) flags.push('--debug');
	let binary;
	const { error } = await asc.main([KERNELS_ENTRY, '--baseDir', root, '-o', 'out.wasm', ...flags], {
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
		entryPoints: [resolve(root, 'src/runtime/serve.ts')],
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
// Compiling takes ten seconds, and the kernels change less often than the rest.
const stamp = fingerprint([dirname(KERNELS_ENTRY), 'scripts/generate.mjs', 'node_modules/assemblyscript/package.json']);
if (!isStamped(resolve(folder, 'kernels-binary.ts'), stamp)) {
	writeModule('kernels-binary.ts', 'KERNELS_BASE64', await compileKernels(), `// Sources: ${stamp}\n`);
}
writeModule('worker-script.ts', 'WORKER_SCRIPT', bundleWorker());
writeModule('engine-hash.ts', 'ENGINE_HASH', engineHash());
