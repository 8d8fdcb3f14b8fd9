// A user's project that has the package installed.
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../cli/run-bin.js';
import { folderWith } from '../transforms/routes.js';

/** A folder with these files, which reaches the package through its exports. It is removed after the test. */
export function applicationWith(files) {
	const root = folderWith({ 'package.json': '{ "type": "module" }', ...files });
	mkdirSync(join(root, 'node_modules'));
	symlinkSync(inProject(''), join(root, 'node_modules/gltf-transform-pack'), 'junction');
	for (const name of ['three', '@gltf-transform']) {
		symlinkSync(inProject(`node_modules/${name}`), join(root, 'node_modules', name), 'junction');
	}
	return root;
}
