import { cross, length, pointAt, subtract } from '../../src/math/vector.js';
import type { Draft } from '../asset/draft.js';
import type { Group } from '../items/item.js';
import { chain, IDENTITY_MATRIX, type Matrix, matrixOf } from '../matrix.js';
import { isDistorted, readInstances, tidied } from './instances.js';
import { morphWeights, restPose, type Triangles, transformPoints } from './rest-pose.js';

/** A mesh node's triangles, and what carries them into the item's frame. */
export interface Part {
	node: number;
	matrix: Matrix;
}

/** How to make an item's shape. Copies have equal parts, and differ only in the matrix into the world. */
export interface Recipe {
	parts: Part[];
	matrix: Matrix;
	instance?: number;
	cannotTurn?: boolean;
}

export interface Shape extends Triangles {
	/** A vertex of a triangle that has some area. Undefined if none has. */
	solidCorner: number | undefined;
}

/** One recipe for the group, or one for each of its instances. */
export function recipesOf(draft: Draft, group: Group): Recipe[] {
	const { parts, matrix } = layoutOf(draft, group);
	if (group.splitsIntoInstances) {
		return readInstances(draft, parts[0].node).map((trs, instance) => ({
			parts,
			matrix: chain(matrix, matrixOf(tidied(trs))),
			instance,
			cannotTurn: isDistorted(trs),
		}));
	}
	const repeated = (part: Part): Part[] =>
		readInstances(draft, part.node).map((trs) => ({ ...part, matrix: chain(part.matrix, matrixOf(trs)) }));
	// Joints alone place a skinned mesh.
	const isInstanced = ({ node }: Part): boolean =>
		Boolean(draft.nodes[node].instancing) && draft.nodes[node].skin === undefined;
	return [{ matrix, parts: parts.flatMap((part) => (isInstanced(part) ? repeated(part) : part)) }];
}

/** The group's mesh nodes in one frame, with no instancing applied. */
export function layoutOf(draft: Draft, { anchors, meshNodes }: Group): Recipe {
	const isSkinned = (node: number): boolean => draft.nodes[node].skin !== undefined;
	if (anchors.length > 1 || meshNodes.some(isSkinned)) {
		const parts = meshNodes.map((node) => ({ node, matrix: isSkinned(node) ? IDENTITY_MATRIX : draft.worlds[node] }));
		return { parts, matrix: IDENTITY_MATRIX };
	}
	// Products of local transforms are exactly equal among copies of an assembly; quotients of world matrices are not.
	const frame = meshNodes.length === 1 ? meshNodes[0] : anchors[0];
	const relative = (node: number): Matrix => {
		let matrix = IDENTITY_MATRIX;
		for (let at = node; at !== frame; at = draft.parents[at] as number) {
			matrix = chain(matrixOf(draft.nodes[at].transform), matrix);
		}
		return matrix;
	};
	return { parts: meshNodes.map((node) => ({ node, matrix: relative(node) })), matrix: draft.worlds[frame] };
}

/** Equal for nodes whose triangles at rest are the same. */
function meshKey(draft: Draft, node: number): string {
	const { mesh, skin } = draft.nodes[node];
	return skin === undefined ? `${mesh} ${morphWeights(draft, node)}` : `skinned ${node}`;
}

/** Equal for lists of parts that make the same shape. */
export function shapeKey(draft: Draft, parts: readonly Part[]): string {
	return parts
		.map(({ node, matrix }) => `${meshKey(draft, node)} at ${matrix === IDENTITY_MATRIX ? '' : matrix}`)
		.join(';');
}

/** Builds each distinct shape once, so that copies hand the engine the very same arrays. */
export class ShapeBuilder {
	private readonly meshes = new Map<string, Triangles[]>();
	private readonly shapes = new Map<string, Shape>();

	constructor(private readonly draft: Draft) {}

	build(parts: readonly Part[]): Shape {
		return remember(this.shapes, shapeKey(this.draft, parts), () => {
			const pieces = parts.flatMap(({ node, matrix }) => {
				const primitives = remember(this.meshes, meshKey(this.draft, node), () => restPose(this.draft, node));
				return primitives.map((triangles) => ({ ...triangles, matrix }));
			});
			const { positions, indices } =
				pieces.length === 1 && pieces[0].matrix === IDENTITY_MATRIX ? pieces[0] : join(pieces);
			return { positions, indices, solidCorner: findSolidCorner({ positions, indices }) };
		});
	}
}

function remember<T>(cache: Map<string, T>, key: string, make: () => T): T {
	if (!cache.has(key)) cache.set(key, make());
	return cache.get(key) as T;
}

function join(pieces: readonly (Triangles & { matrix: Matrix })[]): Triangles {
	const positions = new Float64Array(pieces.reduce((sum, piece) => sum + piece.positions.length, 0));
	const indices = new Uint32Array(pieces.reduce((sum, piece) => sum + piece.indices.length, 0));
	let firstVertex = 0;
	let corner = 0;
	for (const piece of pieces) {
		transformPoints(piece.matrix, piece.positions, positions.subarray(3 * firstVertex));
		for (const vertex of piece.indices) indices[corner++] = firstVertex + vertex;
		firstVertex += piece.positions.length / 3;
	}
	return { positions, indices };
}

function findSolidCorner({ positions, indices }: Triangles): number | undefined {
	for (let i = 0; i < indices.length; i += 3) {
		const a = pointAt(positions, indices[i]);
		const ab = subtract(pointAt(positions, indices[i + 1]), a);
		const ac = subtract(pointAt(positions, indices[i + 2]), a);
		// Points on a line seldom give exactly zero.
		if (length(cross(ab, ac)) > 1e-12 * length(ab) * length(ac)) return indices[i];
	}
	return undefined;
}
