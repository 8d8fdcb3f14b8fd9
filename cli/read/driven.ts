import { INTERACTIVITY, LEVELS_OF_DETAIL, WHOLE_TRANSFORM } from '../../transforms/asset/extensions.js';
import { isLoadingAnimation, isRecord, markOf } from '../../transforms/asset/marks.js';
import { channelTarget, extensionOf, type GltfJson } from '../gltf-file.js';
import { lowerLevelsOf } from './node-ties.js';

/** A property that is set at run time. With `any`, which node it is on is decided only then. */
interface Target {
	node?: number | 'any';
	path: string;
}

const SETTERS = ['pointer/set', 'pointer/interpolate'];

/** For each node, the parts of its transform that something replaces at run time. */
export function drivenProperties(json: GltfJson): Map<number | undefined, string[]> {
	const { animations = [], nodes = [] } = json;
	const clips = animations.filter(({ extras }) => !isLoadingAnimation(extras));
	// A lower level of detail takes the node's place with a transform of its own, so the pose has to be above both.
	const levels = nodes.flatMap((node, index) =>
		extensionOf(node, LEVELS_OF_DETAIL) ? [index, ...lowerLevelsOf(node)] : [],
	);
	const targets: Target[] = [
		...clips.flatMap(({ channels = [] }) => channels.map(channelTarget)),
		...levels.flatMap((node) => WHOLE_TRANSFORM.map((path) => ({ node, path }))),
		...graphTargets(json),
	];

	const driven = new Map<number | undefined, string[]>();
	const drive = (node: number | undefined, path: string): void => {
		if (!driven.get(node)?.includes(path)) driven.set(node, [...(driven.get(node) ?? []), path]);
	};
	for (const path of WHOLE_TRANSFORM) {
		for (const node of new Set(targets.filter((target) => target.path === path).map((target) => target.node))) {
			if (node !== 'any') drive(node, path);
			// The graph was written before any wrapper was added.
			else for (const [index, each] of nodes.entries()) if (markOf(each).wrapper !== true) drive(index, path);
		}
	}
	return driven;
}

const at = (value: unknown, ...keys: (string | number)[]): unknown =>
	keys.reduce((holder, key) => (holder as Record<string, unknown> | null | undefined)?.[key], value);

/** What the behaviour graphs of `KHR_interactivity` set on nodes. */
function graphTargets(json: GltfJson): Target[] {
	const extension = extensionOf<{ graphs?: unknown }>(json, INTERACTIVITY);
	if (!extension) return [];
	// Early drafts have another layout, and could set anything.
	if (!Array.isArray(extension.graphs)) return WHOLE_TRANSFORM.map((path) => ({ node: 'any', path }));
	return extension.graphs.flatMap((graph) =>
		[at(graph, 'nodes')]
			.flat()
			.filter(isRecord)
			.flatMap((step): Target[] => {
				if (!SETTERS.includes(String(at(graph, 'declarations', Number(step.declaration), 'op')))) return [];
				const pointer = String(at(step, 'configuration', 'pointer', 'value', 0));
				const [, segment, path] = /^\/nodes\/([^/]+)\/([^/]+)$/.exec(pointer) ?? [];
				return path ? [{ node: nodeOfSegment(segment, step.values), path }] : [];
			}),
	);
}

/** A segment is an index, or in brackets the name of an input. A constant input is an index or a pointer to a node. */
function nodeOfSegment(segment: string, inputs: unknown): Target['node'] {
	const value = /^\d+$/.test(segment) ? segment : at(inputs, segment.slice(1, -1), 'value', 0);
	const index = /^(?:\/nodes\/)?(\d+)$/.exec(String(value))?.[1];
	return index === undefined ? 'any' : Number(index);
}
