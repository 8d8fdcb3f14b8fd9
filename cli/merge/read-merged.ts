import type { Asset } from '../../transforms/asset/asset.js';
import { chooseScene } from '../../transforms/asset/choose-scene.js';
import { Draft } from '../../transforms/asset/draft.js';
import { describe } from '../../transforms/wording.js';
import { flagOf } from '../command-line.js';
import { aboutFile } from '../failures.js';
import type { GltfFile, Warn } from '../gltf-file.js';
import { assetOfFile } from '../read/file-asset.js';
import { readGltfFile } from '../read/read-file.js';
import { type MergeInput, mergeFiles } from './merge-files.js';

/** Reads several files as one. Messages about the result still name each file, and use that file's own indices. */
export async function readMerged(
	paths: readonly string[],
	wantedScene: string | number | undefined,
	allowNet: boolean,
	warn: Warn,
): Promise<{ file: GltfFile; asset: Asset }> {
	const distinct = new Map<string, MergeInput>();
	for (const path of new Set(paths)) {
		const file = await readGltfFile(path, allowNet, warn);
		await aboutFile(path, async () => {
			const asset = await assetOfFile(file);
			const scene = chooseScene(asset, wantedScene, (name) => `${path}: ${flagOf(name)}`);
			const hasMesh = new Draft(asset, scene).walk().some((node) => asset.nodes[node].mesh !== undefined);
			if (!hasMesh) warn(`${path}: Its scene has no mesh, so it is not an item.`);
			distinct.set(path, { path, file, asset, scene });
		});
	}

	const inputs = paths.map((path) => distinct.get(path) as MergeInput);
	const file = mergeFiles(inputs, warn);
	const asset = await assetOfFile(file);
	const places = inputs.flatMap(({ path, asset: { nodes } }) => [
		...nodes.map(({ name }, index) => `${path}: ${describe('node', index, name)}`),
		path,
	]);
	for (const [index, node] of asset.nodes.entries()) node.place = places[index];
	asset.meshes = [...distinct.values()].flatMap(({ asset: { meshes } }) =>
		meshes.map((mesh, index) => ({ ...mesh, place: describe('mesh', index, mesh.name) })),
	);
	return { file, asset };
}
