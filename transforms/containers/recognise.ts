/**
 * Finds the lines and triangles that an earlier packing wrote. A mark alone does not say which they are: optimizers
 * join them with the user's meshes, move them to other nodes, replace their materials and drop the mark.
 */
import { PackError } from '../../src/api/errors.js';
import { pointAt } from '../../src/math/vector.js';
import type { AssetPrimitive, NumberArray } from '../asset/asset.js';
import type { Draft } from '../asset/draft.js';
import { MOST_VERTICES } from '../geometry/check-limits.js';
import { LINES, TRIANGLES } from '../geometry/triangles.js';
import { isMirrored, isSingular, type Matrix, transformPoint } from '../matrix.js';
import { containerPrimitives } from '../poses/container-mesh.js';
import {
	type Box,
	boxOfEdges,
	boxOfWalls,
	type Figure,
	hasSides,
	isCutLikeContainer,
	isRemnantOf,
	liesOnCorners,
} from './box-shape.js';
import { isCollapsed, type Piece, smallPieces } from './pieces.js';

/** A piece of a container, and where it is drawn. */
export interface ContainerPart {
	node: number;
	primitive: AssetPrimitive;
	piece: Piece;
}

/** Whether a material is the one that packing wrote, or is what `palette()` could have made of that. */
type Look = 'own' | 'palette' | undefined;

interface Candidate extends ContainerPart {
	look: Look;
	/** In the world. */
	figure: Figure;
	/** Undefined unless the piece is all the edges or all the walls of a box. */
	box: Box | undefined;
}

const WRITTEN = containerPrimitives([1, 1, 1]);
/** Some tools keep colours in 8 bits. */
const COLOR_STEP = 1 / 255;

/** `markedSize` gives the size in the container mark that speaks for a node, if any does. */
export function containerParts(
	draft: Draft,
	nodes: readonly number[],
	markedSize: (node: number) => readonly number[] | undefined,
): ContainerPart[] {
	const piecesOf = new Map<AssetPrimitive, Piece[]>();
	const candidates = nodes.flatMap((node) =>
		draft.asset.meshes[draft.nodes[node].mesh as number].primitives.flatMap((primitive) => {
			const look = lookOf(primitive);
			if (!(look || markedSize(node)) || !isPlain(primitive)) return [];
			if (!piecesOf.has(primitive)) piecesOf.set(primitive, readPieces(primitive, look));
			const pieces = piecesOf.get(primitive) as Piece[];
			return pieces.map((piece) => place({ node, primitive, piece }, look, draft.worlds[node]));
		}),
	);

	const isCertain = ({ node, piece, look, box }: Candidate): boolean => {
		if (look === 'own') return box !== undefined || isCollapsed(piece);
		const size = markedSize(node);
		return box !== undefined && size !== undefined && hasSides(box, size);
	};
	return choose(candidates, isCertain);
}

/** Takes what is certain, and edges and walls that vouch for each other by being in the same place. */
function choose(candidates: readonly Candidate[], isCertain: (candidate: Candidate) => boolean): Candidate[] {
	const outlines = candidates.filter(({ primitive, box }) => primitive.mode === LINES && box);
	const surfaces = candidates.filter(({ primitive }) => primitive.mode === TRIANGLES);
	const unclaimed = new Set(outlines);
	const found = new Set(candidates.filter((each) => !unclaimed.has(each) && isCertain(each)));

	for (const walls of surfaces) {
		const { box, figure } = walls;
		if (!box || !(found.has(walls) || isCutLikeContainer(figure))) continue;
		const around = outlines.filter((each) => liesOnCorners(each.figure, box) && liesOnCorners(figure, each.box as Box));
		// Walls have one outline. A second in the same place is that of an item which fills the container.
		const free = around.filter((each) => !found.has(each));
		const edges = free.find(({ look }) => look === 'own') ?? free.find(({ node }) => node === walls.node) ?? free[0];
		if (edges) found.add(walls).add(edges);
		for (const each of around) unclaimed.delete(each);
	}
	for (const edges of [...unclaimed].filter(isCertain)) {
		found.add(edges);
		const remnants = surfaces.filter(({ look, figure }) => look && isRemnantOf(figure, edges.box as Box));
		// Of several with a palette's material, one is a sheet that covers the container, and nothing says which.
		for (const walls of remnants) if (walls.look === 'own' || remnants.length === 1) found.add(walls);
	}
	return [...found];
}

function lookOf({ mode, material }: AssetPrimitive): Look {
	const written = WRITTEN.find((each) => each.mode === mode);
	if (!written || !material) return undefined;
	const hasColor = written.color.every((value, k) => Math.abs(value - material.color[k]) <= COLOR_STEP);
	if (hasColor || material.name === written.name) return 'own';
	return material.name.startsWith('PaletteMaterial') && material.alphaMode === written.alphaMode
		? 'palette'
		: undefined;
}

/** No tool joins a container to what is skinned or morphed. */
function isPlain(primitive: AssetPrimitive): boolean {
	const position = primitive.attribute('POSITION');
	if (!position || Math.max(position.count, primitive.indices?.count ?? 0) > MOST_VERTICES) return false;
	return [LINES, TRIANGLES].includes(primitive.mode) && !primitive.attribute('JOINTS_0') && !primitive.displacement(0);
}

function readPieces(primitive: AssetPrimitive, look: Look): Piece[] {
	try {
		return smallPieces(primitive, look === 'palette');
	} catch (error) {
		// A damaged primitive is reported if it turns out to be part of an item.
		if (error instanceof PackError) return [];
		throw error;
	}
}

function place(part: ContainerPart, look: Look, world: Matrix): Candidate {
	const { primitive, piece } = part;
	const positions = primitive.attribute('POSITION')?.read() as NumberArray;
	const local = { points: piece.vertices.map((vertex) => pointAt(positions, vertex)), corners: piece.corners };
	const points = isSingular(world) ? local.points : local.points.map((point) => transformPoint(world, point));
	// Viewers reverse the triangles of a mirrored node.
	const figure = {
		points,
		corners: isMirrored(world) ? piece.corners.map((each) => each.toReversed()) : piece.corners,
	};
	return { ...part, look, figure, box: primitive.mode === LINES ? boxOfEdges(figure) : boxOfWalls(figure) };
}
