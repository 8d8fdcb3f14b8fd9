// Packed scenes, and the steps of a pipeline to put them through.
import { readFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { draco, flatten, join, meshopt, normals, palette, quantize, unweld } from '@gltf-transform/functions';
import { MeshoptEncoder } from 'meshoptimizer';
import { expect } from 'vitest';
import { colouredCubes } from '../../fixtures/gltf/colours.js';
import { run, STOCK_CLI } from '../cli/run-bin.js';
import { folderWith, viaFile } from './routes.js';
import { gltfpack, transformed } from './tools.js';

/** How tight the packing is does not matter here, and this is the quickest search. */
export const PLAIN = { rotation: 'none', container: [8, 8, 8] };

export const containerFirst = (document) => {
	const scene = document.getRoot().getDefaultScene();
	for (const node of scene.listChildren().filter((each) => each.getName() !== 'Container')) {
		scene.removeChild(node).addChild(node);
	}
};
export const containerLast = (document) => {
	const scene = document.getRoot().getDefaultScene();
	for (const node of scene.listChildren().filter((each) => each.getName() === 'Container')) {
		scene.removeChild(node).addChild(node);
	}
};
export const joined = (order, ...more) => transformed(palette(), flatten(), order, join(), ...more);

/** Each with the number of items that the six cubes then make. */
export const STEPS = {
	palette: [transformed(palette()), 6],
	flatten: [transformed(flatten()), 6],
	quantize: [transformed(quantize()), 6],
	'flat normals': [transformed(unweld(), normals()), 6],
	'a join into the container': [joined(containerFirst), 2],
	'a join into an item': [joined(containerLast), 2],
	'a join and Draco': [joined(containerFirst, draco()), 2],
	'a join and meshopt': [joined(containerLast, meshopt({ encoder: MeshoptEncoder })), 2],
	'a join, and gltfpack': [async (glb) => gltfpack('-kn', '-ke')(await joined(containerFirst)(glb)), 2],
	gltfpack: [gltfpack(), 1],
	'gltfpack -cc -mm': [gltfpack('-cc', '-mm'), 1],
	'gltfpack -kn': [gltfpack('-kn'), 6],
	'gltfpack -kn -ke': [gltfpack('-kn', '-ke'), 6],
};

export const SCENES = {
	glass: colouredCubes({ glass: true }).glb(),
	outlined: colouredCubes({ glass: true, outlined: true }).glb(),
};
const packings = new Map();
export async function packed(scene) {
	if (!packings.has(scene)) packings.set(scene, (await viaFile(SCENES[scene], PLAIN)).glb);
	return packings.get(scene);
}

export async function optimize(glb, ...flags) {
	const folder = folderWith({ 'in.glb': glb });
	expect((await run(process.execPath, [STOCK_CLI, 'optimize', 'in.glb', 'out.glb', ...flags], folder)).status).toBe(0);
	return readFileSync(joinPath(folder, 'out.glb'));
}

export const names = ({ items }) => items.map(({ name }) => name);
