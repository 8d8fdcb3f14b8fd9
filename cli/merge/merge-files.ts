import { basename, extname } from 'node:path';
import type { GLTF } from '@gltf-transform/core';
import type { RotationRule } from '../../src/api/types.js';
import type { Asset } from '../../transforms/asset/asset.js';
import { isRecord, markOf } from '../../transforms/asset/marks.js';
import { describe, listSome } from '../../transforms/wording.js';
import { type GltfFile, type GltfJson, visitObjects, type Warn } from '../gltf-file.js';
import type { StandIn } from '../stand-in/stand-in.js';
import { appendAt, canRenumber, listAt, REFERENCES, renumber } from './renumber.js';

/** A model to merge, and what to say of its node beyond what the file does. It is plain JSON. */
export interface MergeSource {
	/** The model's file. A product that has only sizes has a `standIn` instead. */
	path?: string;
	standIn?: StandIn;
	/** The place in an order list that asked for it. */
	place?: string;
	name?: string;
	scale?: number;
	rotation?: RotationRule;
	/** In kilograms. */
	weight?: number;
	sku?: string;
	up?: string;
	/** In kilograms. */
	maxLoad?: number;
	shipsAlone?: boolean;
}

export interface MergeInput extends MergeSource {
	/** For a stand-in, its label. */
	path: string;
	/** Inputs with the same path have the same object. */
	file: GltfFile;
	asset: Asset;
	scene: number;
}

/** A file that is given twice gets these lists twice, and shares all the others. */
const PER_COPY = ['nodes', 'skins', 'animations'];

const RULES = ['rotation', 'up', 'maxLoad', 'shipsAlone'] as const;
const MARKED = [...RULES, 'weight', 'sku'] as const;

/** One file with one scene, whose roots are a node for each input. Buffers and images are kept byte for byte. */
export function mergeFiles(inputs: readonly MergeInput[], warn: Warn): GltfFile {
	const scene: GLTF.IScene = { nodes: [] };
	const json: GltfJson = { asset: { version: '2.0', generator: 'gltf-transform-pack' }, scene: 0, scenes: [scene] };
	const merged: GltfFile = { json, buffers: [], images: [], otherChunks: [] };
	scene.nodes = appendFiles(merged, inputs, warn);
	return merged;
}

/** Returns the node that stands for each input. No scene shows it yet. */
export function appendFiles(merged: GltfFile, inputs: readonly MergeInput[], warn: Warn): number[] {
	const { json } = merged;
	const roots: number[] = [];
	const firstOffsets = new Map<GltfFile, Record<string, number>>();

	for (const input of inputs) {
		const { path, file } = input;
		const part = structuredClone(file.json);
		const earlier = firstOffsets.get(file);
		const lists = earlier ? PER_COPY : Object.keys(REFERENCES);
		const offsets = { ...earlier, ...Object.fromEntries(lists.map((list) => [list, listAt(json, list).length])) };
		const lost = [...dropUnknownExtensions(part), ...otherLosses(input)];
		renumber(part, offsets);
		overrideRules(part, input);
		for (const list of lists) appendAt(json, list, listAt(part, list));
		appendAt(json, 'nodes', fileNodes(input, part, listAt(json, 'nodes').length));
		roots.push(listAt(json, 'nodes').length - 1);
		if (earlier) continue;

		firstOffsets.set(file, offsets);
		if (lost.length) warn(`${path}: Merging several files cannot keep ${listSome(lost)}.`);
		for (const [index, buffer] of file.buffers.entries()) merged.buffers[offsets.buffers + index] = buffer;
		for (const [index, image] of file.images.entries()) merged.images[offsets.images + index] = image;
		for (const key of ['extensionsUsed', 'extensionsRequired'] as const) {
			appendAt(
				json,
				key,
				(part[key] ?? []).filter((name) => canRenumber(name) && !json[key]?.includes(name)),
			);
		}
	}
	const holders = [merged, ...inputs.map(({ file }) => file)].flatMap((file) => file.json.asset.copyright ?? []);
	json.asset.copyright = [...new Set(holders)].join('; ') || undefined;
	return roots;
}

/**
 * The nodes to append at index `first`, the last of which stands for the file. A node refers to only one XMP packet,
 * so where both the file and its scene have one, the scene gets a node of its own.
 */
function fileNodes(input: MergeInput, json: GltfJson, first: number): GLTF.INode[] {
	const node = fileNode(input, json);
	const { name, extensions } = (json.scenes as GLTF.IScene[])[input.scene];
	if (!extensions || !node.extensions) return [{ ...node, extensions: extensions ?? node.extensions }];
	return [
		{ name, children: node.children, extensions },
		{ ...node, children: [first] },
	];
}

/** Stands for a file. It takes over the extras of the file's scene, and holds those of the file itself. */
function fileNode(input: MergeInput, { scenes = [], asset, extras: fileExtras }: GltfJson): GLTF.INode {
	const { path, name, scene, scale = 1 } = input;
	const { nodes = [], extras: sceneExtras } = scenes[scene];
	const mark = Object.fromEntries(MARKED.flatMap((key) => (input[key] === undefined ? [] : [[key, input[key]]])));
	const kept = Object.entries({
		assetExtras: asset.extras,
		fileExtras,
		...(isRecord(sceneExtras) ? sceneExtras : { sceneExtras }),
		...(Object.keys(mark).length && { pack: { ...markOf({ extras: sceneExtras }), ...mark } }),
	});
	const extras = kept.filter(([, value]) => value !== undefined);
	return {
		name: name ?? (input.standIn ? path : basename(path, extname(path))),
		scale: scale === 1 ? undefined : [scale, scale, scale],
		children: nodes.length ? nodes : undefined,
		extras: extras.length ? Object.fromEntries(extras) : undefined,
		extensions: asset.extensions,
	};
}

/** A node's own rule would otherwise win over the one above it. */
function overrideRules({ nodes = [] }: GltfJson, source: MergeSource): void {
	for (const mark of nodes.map(markOf) as Record<string, unknown>[]) {
		for (const key of RULES) if (mark[key] !== undefined) mark[key] = source[key] ?? mark[key];
	}
}

/** An unknown extension may hold indices, which would point at another file's things. Returns their names. */
function dropUnknownExtensions(json: GltfJson): string[] {
	const dropped = new Set(json.extensionsUsed?.filter((name) => !canRenumber(name)));
	visitObjects(json, (object) => {
		const { extensions } = object;
		if (!isRecord(extensions)) return;
		for (const name of Object.keys(extensions).filter((each) => !canRenumber(each))) {
			dropped.add(name);
			delete extensions[name];
		}
		if (!Object.keys(extensions).length) delete object.extensions;
	});
	return [...dropped].map((name) => `the extension ${name}`);
}

function otherLosses({ file, asset, scene }: MergeInput): string[] {
	const scenes = asset.scenes.flatMap(({ name }, index) => (index === scene ? [] : describe('scene', index, name)));
	return file.otherChunks.length ? [...scenes, 'custom GLB chunks'] : scenes;
}
