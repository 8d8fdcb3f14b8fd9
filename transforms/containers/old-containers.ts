import { lazyAccessor, pickElements } from '../asset/accessors.js';
import type { AssetMesh, AssetPrimitive, NodeEdit, PrimitiveTrim } from '../asset/asset.js';
import type { Draft } from '../asset/draft.js';
import { extrasWith, isContainer, isRecord, markOf, wasContainer } from '../asset/marks.js';
import { isContainerName } from '../poses/containers.js';
import { listSome } from '../wording.js';
import { elementsOf } from './pieces.js';
import { type ContainerPart, containerParts } from './recognise.js';

/** What has to go before the new containers are written. */
export interface OldContainers {
	/** The edits that take their meshes and marks away. */
	edits: Map<number, NodeEdit>;
	/** The nodes that packing added for them, and that now draw nothing. */
	holders: number[];
}

/** For a node named `Container` in which only the user's geometry is left. */
const JOINED_NAME = 'Joined meshes';

/**
 * Finds the containers of earlier packings, and has the draft show the scene without them. Nothing is recorded as an
 * edit yet, since another scene may show the same nodes. An excluded node is left alone unless it is marked.
 */
export function setOldContainersAside(
	draft: Draft,
	excluded: readonly (true | undefined)[],
	warn: (message: string) => void,
): OldContainers {
	const inScene = draft.walk();
	const marked = new Set(inScene.filter((node) => markedSize(draft, node)));
	const suspects = inScene.filter(
		(node) =>
			draft.nodes[node].mesh !== undefined && !wasContainer(draft.nodes[node]) && (marked.has(node) || !excluded[node]),
	);
	const parts = new Map<number, ContainerPart[]>();
	for (const part of containerParts(draft, suspects, (node) => markedSize(draft, node))) {
		if (!parts.get(part.node)?.push(part)) parts.set(part.node, [part]);
	}

	const edits = new Map<number, NodeEdit>();
	const [joined, unmarked, altered]: string[][] = [[], [], []];
	for (const node of inScene.filter((each) => marked.has(each) || parts.has(each))) {
		const old = draft.nodes[node];
		const own = parts.get(node);
		const mesh = old.mesh === undefined ? undefined : draft.asset.meshes[old.mesh];
		const trim = own && mesh?.primitives.map((primitive) => without(primitive, own));
		const edit: NodeEdit = isContainer(old) ? { extras: extrasWith(old, { container: undefined }) } : {};
		if (trim?.every((each) => each === null)) {
			if (!marked.has(node)) unmarked.push(draft.describe(node));
			edit.box = null;
			draft.assume(node, { mesh: undefined, instancing: undefined });
		} else if (trim) {
			joined.push(draft.describe(node));
			edit.trim = trim;
			if (isContainerName(old.name)) edit.name = JOINED_NAME;
			draft.assume(node, { mesh: draft.asset.meshes.push(trimmed(mesh as AssetMesh, trim)) - 1 });
		} else if (mesh) {
			altered.push(draft.describe(node));
			edit.extras = extrasWith(old, { container: false });
		}
		draft.assume(node, { name: edit.name ?? old.name, extras: edit.extras ?? old.extras });
		edits.set(node, edit);
	}

	if (joined.length) {
		warn(`Another tool joined an earlier container with other meshes. It is taken out of ${listSome(joined)}.`);
	}
	if (unmarked.length) warn(`Removed an earlier container that had lost its mark: ${listSome(unmarked)}.`);
	if (altered.length) {
		warn(`Left in place: ${listSome(altered)} was marked as a container, but packing did not write its mesh.`);
	}
	const isEmptied = (node: number): boolean => edits.get(node)?.box === null;
	const holders = inScene.filter((node) => {
		const { name, mesh, children } = draft.nodes[node];
		const original = draft.asset.nodes[node];
		if (mesh !== undefined || original.instancing) return false;
		return isContainer(original) || (isContainerName(name) && [node, ...children].some(isEmptied));
	});
	return { edits, holders };
}

/** The size in the container mark that speaks for a node. gltfpack moves a marked node's mesh to a nameless child. */
function markedSize({ nodes, parents }: Draft, node: number): readonly number[] | undefined {
	const parent = nodes[parents[node] ?? -1];
	const { name, mesh } = nodes[node];
	const isBare = mesh !== undefined && !name && !Object.keys(markOf(nodes[node])).length;
	const { container } = markOf(isBare && parent && parent.mesh === undefined ? parent : nodes[node]);
	if (!isRecord(container)) return undefined;
	return Array.isArray(container.size) ? container.size : [];
}

function without(source: AssetPrimitive, parts: readonly ContainerPart[]): PrimitiveTrim {
	const removed = new Set(parts.flatMap(({ primitive, piece }) => (primitive === source ? piece.elements : [])));
	if (!removed.size) return undefined;
	const { size, list } = elementsOf(source);
	const corners = Uint32Array.from(list).filter((_, i) => !removed.has(Math.floor(i / size)));
	if (corners.length < size) return null;
	const vertices = [...new Set(corners)].sort((a, b) => a - b);
	const renumbered = new Map(vertices.map((vertex, index) => [vertex, index]));
	return { source, vertices, indices: corners.map((vertex) => renumbered.get(vertex) as number) };
}

function trimmed(mesh: AssetMesh, trim: readonly PrimitiveTrim[]): AssetMesh {
	const primitives = mesh.primitives.flatMap((primitive, index): AssetPrimitive[] => {
		const kept = trim[index];
		if (!kept) return kept === null ? [] : [primitive];
		const { vertices, indices } = kept;
		const attribute: AssetPrimitive['attribute'] = (semantic) => {
			const accessor = primitive.attribute(semantic);
			return accessor && lazyAccessor(vertices.length, () => pickElements(accessor.read(), accessor.count, vertices));
		};
		return [{ ...primitive, indices: lazyAccessor(indices.length, () => indices), attribute }];
	});
	return { ...mesh, name: isContainerName(mesh.name) ? JOINED_NAME : mesh.name, primitives };
}
