// What the bundles for browsers have in common.
import { fileURLToPath } from 'node:url';
import type { BuildOptions } from 'esbuild';

export const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const WEB_BUNDLE = {
	absWorkingDir: inProject(''),
	bundle: true,
	minify: true,
	format: 'esm',
	target: ['es2022', 'chrome112', 'firefox117', 'safari17'],
	// Only code that runs in Node asks for these.
	external: ['node:*', 'fs', 'path'],
	logLevel: 'warning',
} satisfies BuildOptions;

/** Where three.js keeps a file of the Draco or Basis decoder. */
export function decoderPath(name: string): string {
	return inProject(`node_modules/three/examples/jsm/libs/${name.startsWith('draco') ? 'draco/gltf' : 'basis'}/${name}`);
}
