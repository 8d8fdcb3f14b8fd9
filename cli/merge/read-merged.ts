import type { Asset } from '../../transforms/asset/asset.js';
import { chooseScene } from '../../transforms/asset/choose-scene.js';
import { Draft } from '../../transforms/asset/draft.js';
import { markOf } from '../../transforms/asset/marks.js';
import { describe } from '../../transforms/wording.js';
import { flagOf } from '../command-line.js';
import { aboutFile } from '../failures.js';
import { type GltfFile, invalid, type Warn } from '../gltf-file.js';
import { assetOfFile } from '../read/file-asset.js';
import { readGltfFile } from '../read/read-file.js';
import { standInFile } from '../stand-in/stand-in.js';
import { type MergeInput, type MergeSource, mergeFiles } from './merge-files.js';

type Model = Pick<MergeInput, 'path' | 'file' | 'asset' | 'scene'>;

const labelOf = ({ sku, name, standIn }: MergeSource): string => sku ?? name ?? standIn?.shape ?? '';
const keyOf = (source: MergeSource): string => source.path ?? JSON.stringify([source.standIn, labelOf(source)]);

/** Reads several files as one. Messages about the result still name each file, and use that file's own indices. */
export async function readMerged(
	sources: readonly MergeSource[],
	wantedScene: string | number | undefined,
	allowNet: boolean,
	warn: Warn,
): Promise<{ file: GltfFile; asset: Asset }> {
	const distinct = new Map<string, Model>();
	for (const source of sources) {
		if (distinct.has(keyOf(source))) continue;
		const model = await readModel(source, wantedScene, allowNet, warn);
		if (source.place) refuseRoles(model, source.place);
		distinct.set(keyOf(source), model);
	}

	const inputs = sources.map((source): MergeInput => ({ ...source, ...(distinct.get(keyOf(source)) as Model) }));
	const file = mergeFiles(inputs, warn);
	const asset = await assetOfFile(file);
	placeNodes(asset, inputs, asset.scenes[0].roots);
	return { file, asset };
}

/** A node with a role is no item, and a product that was ordered must not be left out of its carton. */
function refuseRoles({ path, asset, scene }: Model, place: string): void {
	const draft = new Draft(asset, scene);
	const node = draft.walk().find((each) => markOf(asset.nodes[each]).role !== undefined);
	if (node === undefined) return;
	invalid(`${place}: ${path}: ${draft.describe(node)} has an extras.pack.role, so it cannot be part of a product`);
}

/** Has messages name the nodes and meshes of appended files as in those files. `before` is how many preceded them. */
export function placeNodes(
	asset: Asset,
	inputs: readonly MergeInput[],
	roots: readonly number[],
	before = { nodes: 0, meshes: 0 },
): void {
	// Each file's own nodes come first, and the last of its nodes is its root.
	for (const [k, { path, asset: own }] of inputs.entries()) {
		const first = k ? roots[k - 1] + 1 : before.nodes;
		for (let index = 0; first + index <= roots[k]; index++) {
			const node = own.nodes[index];
			asset.nodes[first + index].place = node ? `${path}: ${describe('node', index, node.name)}` : path;
		}
	}
	const appended = [...new Set(inputs.map((input) => input.asset))].flatMap(({ meshes }) =>
		meshes.map((mesh, index) => ({ ...mesh, place: describe('mesh', index, mesh.name) })),
	);
	asset.meshes = asset.meshes.slice(0, before.meshes).concat(appended);
}

export function readModel(
	source: MergeSource,
	wantedScene: string | number | undefined,
	allowNet: boolean,
	warn: Warn,
): Promise<Model> {
	const read = (): Promise<Model> => readSource(source, wantedScene, allowNet, warn);
	return source.place ? aboutFile(source.place, read) : read();
}

async function readSource(
	source: MergeSource,
	wantedScene: string | number | undefined,
	allowNet: boolean,
	warn: Warn,
): Promise<Model> {
	const { path = labelOf(source), place, standIn } = source;
	if (standIn) {
		const file = standInFile(standIn, path);
		return { path, file, asset: await assetOfFile(file), scene: 0 };
	}
	const file = await readGltfFile(path, allowNet, warn);
	return aboutFile(path, async () => {
		const asset = await assetOfFile(file);
		const scene = chooseScene(asset, wantedScene, (name) => `${path}: ${flagOf(name)}`);
		if (!new Draft(asset, scene).walk().some((node) => asset.nodes[node].mesh !== undefined)) {
			// A product that was ordered must not go missing from the plan.
			if (place) invalid('Its scene has no mesh');
			warn(`${path}: Its scene has no mesh, so it is not an item.`);
		}
		return { path, file, asset, scene };
	});
}
