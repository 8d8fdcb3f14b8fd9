import type { GLTF } from '@gltf-transform/core';
import type { AssetNode } from '../../transforms/asset/asset.js';
import {
	isUnknownOnNode,
	KHR_BODIES,
	LEVELS_OF_DETAIL,
	OMI_BODY,
	OMI_JOINT,
	PHYSICS,
} from '../../transforms/asset/extensions.js';
import { isRecord } from '../../transforms/asset/marks.js';
import { extensionOf } from '../gltf-file.js';

type Fields = Record<string, unknown>;

/** What a node's extensions tie to it. They are read leniently, as no viewer needs them to draw the file. */
export function tiesOf(node: GLTF.INode): Pick<AssetNode, 'physics' | 'hasLevels' | 'links' | 'unknownExtensions'> {
	if (!isRecord(node.extensions)) return {};
	const { joint, ...khr } = extensionOf<Fields>(node, KHR_BODIES) ?? {};
	const omi = extensionOf<Fields>(node, OMI_BODY);
	// The first drafts of OMI's extensions have a body's `type` with no `motion`, and a joint's two bodies by name.
	const isBody = Boolean(khr.motion || omi?.motion || omi?.type);
	const isCollider =
		Boolean(khr.collider || khr.trigger) || PHYSICS.some((name) => name !== KHR_BODIES && extensionOf(node, name));
	const joints = [joint, extensionOf<Fields>(node, OMI_JOINT)].filter(isRecord);
	const ends = joints.flatMap(({ connectedNode, nodeA, nodeB }) => [connectedNode, nodeA, nodeB]);
	return {
		physics: isBody ? 'body' : isCollider ? 'collider' : undefined,
		hasLevels: extensionOf(node, LEVELS_OF_DETAIL) !== undefined,
		links: [...ends.filter(isIndex), ...lowerLevelsOf(node)],
		unknownExtensions: Object.keys(node.extensions).filter(isUnknownOnNode),
	};
}

export const lowerLevelsOf = (node: GLTF.INode): number[] =>
	[extensionOf<Fields>(node, LEVELS_OF_DETAIL)?.ids].flat().filter(isIndex);

const isIndex = (value: unknown): value is number => Number.isInteger(value);
