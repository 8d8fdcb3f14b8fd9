// Vessels, volumes and obstacles that are given as files of their own.

import type { GLTF } from '@gltf-transform/core';
import { MODEL_OPTIONS } from '../../src/api/models.js';
import type { Asset } from '../../transforms/asset/asset.js';
import { Draft } from '../../transforms/asset/draft.js';
import { markOf } from '../../transforms/asset/marks.js';
import { IDENTITY_MATRIX } from '../../transforms/matrix.js';
import type { ModelChoice } from '../../transforms/models/roles.js';
import type { PackOptions } from '../../transforms/options.js';
import { singleRootOf } from '../../transforms/poses/single-root.js';
import { checksumOfFile } from '../checksum.js';
import { flagOf } from '../command-line.js';
import { type GltfFile, isRemote, type Warn } from '../gltf-file.js';
import { assetOfFile } from '../read/file-asset.js';
import { isModelPath } from '../write/outputs.js';
import { appendFiles, type MergeInput } from './merge-files.js';
import { placeNodes, readModel } from './read-merged.js';

/** Hex digits that tell a file again in the output that it has joined. */
const CHECKSUM_LENGTH = 16;

/** By its spelling alone, so that a command means the same in any folder. */
export const isModelFile = (entry: string): boolean => isModelPath(entry) || isRemote(entry);

/** The files that the options name, each once. */
export function modelFilesOf(options: PackOptions): string[] {
	return [...new Set(MODEL_OPTIONS.flatMap((name) => options[name] ?? []).filter(isModelFile))];
}

export async function readModelFiles(options: PackOptions, allowNet: boolean, warn: Warn): Promise<MergeInput[]> {
	const inputs: MergeInput[] = [];
	for (const path of modelFilesOf(options)) {
		const option = MODEL_OPTIONS.find((name) => [options[name]].flat().includes(path)) as string;
		inputs.push(await readModel({ path, place: flagOf(option) }, undefined, allowNet, warn));
	}
	return inputs;
}

/**
 * Appends the files to the scene, where they stand, and leaves the rest of `file` as it is. One that an earlier packing
 * has joined, and that has not been moved since, is used again. Returns the options' entries with a node for each file.
 */
export async function joinModels(
	{ file, asset }: { file: GltfFile; asset: Asset },
	scene: number,
	inputs: readonly MergeInput[],
	options: PackOptions,
	warn: Warn,
): Promise<{ asset: Asset; models: ModelChoice }> {
	const draft = new Draft(asset, scene);
	const unmoved = draft.walk().filter((node) => draft.worlds[node].every((value, i) => value === IDENTITY_MATRIX[i]));
	const joined = new Map<unknown, number>(unmoved.map((node) => [markOf(draft.nodes[node]).source, node]));
	const sources = new Map(inputs.map(({ path, file: own }) => [path, checksumOfFile(own).slice(0, CHECKSUM_LENGTH)]));
	const fresh = inputs.filter(
		({ path }, at) =>
			!joined.has(sources.get(path)) && [...sources.values()].indexOf(sources.get(path) as string) === at,
	);

	const roots = appendFiles(file, fresh, warn);
	const { nodes, scenes } = file.json as Required<GLTF.IGLTF>;
	for (const [k, root] of roots.entries()) {
		const source = sources.get(fresh[k].path);
		nodes[root].extras = { ...nodes[root].extras, pack: { ...markOf(nodes[root]), source } };
		joined.set(source, root);
	}
	const parent = singleRootOf(draft);
	if (parent === undefined) scenes[scene].nodes = [...draft.edits.roots, ...roots];
	else if (roots.length) nodes[parent].children = [...draft.nodes[parent].children, ...roots];

	const whole = await assetOfFile(file);
	for (const [index, { place }] of asset.nodes.entries()) whole.nodes[index].place = place;
	whole.meshes.splice(0, asset.meshes.length, ...asset.meshes);
	placeNodes(whole, fresh, roots, { nodes: asset.nodes.length, meshes: asset.meshes.length });
	const entriesOf = (given: PackOptions['into']): (string | number)[] =>
		[given ?? []].flat().map((entry) => (sources.has(entry) ? (joined.get(sources.get(entry)) as number) : entry));
	return { asset: whole, models: Object.fromEntries(MODEL_OPTIONS.map((name) => [name, entriesOf(options[name])])) };
}
