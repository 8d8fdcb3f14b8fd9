// Puts the obstacles into a container, and looks over the room that is left.
import { type Bounds, boxOf, sizeOf } from '../geometry/bounds.js';
import { sampling } from '../kernels/builders.js';
import type { Kernels } from '../kernels/kernels.js';
import { AXES, product, subtract, vec3 } from '../math/vector.js';
import type { ExactMesh, Triangles } from '../shapes/types.js';
import { clippedTriangles } from './clip.js';
import { type Grid, gridAround, indicesOf, positionOf } from './grid.js';
import { findInnerBoxes } from './inner-boxes.js';
import { distanceIn, exactMeshOf, intoFrame, type SiteFrame, staticShape } from './static-shape.js';
import type { StaticShape } from './types.js';

const SURVEY = {
	/** An obstacle's field: its nodes, its finest cell, and how far beyond the clearance it is known. */
	field: { nodes: 200_000, finest: 0.04, reach: 0.3 },
	/** The room is looked at on this many nodes. */
	nodes: 40_000,
	/** Half the diagonal of a cell. */
	cellRadius: 0.87,
};

/** A body, and the distance that items keep from it. */
export interface Solid<Shape> {
	shape: Shape;
	gap: number;
}

export interface SurveyOrder {
	frame: SiteFrame;
	/** The room for items. Infinite along an open side. */
	bounds: Bounds;
	/** The same, but as far along the open sides as the items are likely to reach. */
	likely: Bounds;
	/** Of a vessel or a volume. */
	walls: Solid<StaticShape>[];
	/** In the scene. */
	obstacles: Solid<Triangles>[];
	clearance: number;
	leastVolume: number;
}

export interface Survey {
	obstacles: Solid<StaticShape>[];
	innerBoxes: Bounds[];
	/** For layers of equal height from the floor up, the share that is free. */
	layers: number[];
}

export function surveyRoom(kernels: Kernels, order: SurveyOrder): Survey {
	const { frame, bounds, likely, walls, clearance, leastVolume } = order;
	const obstacles = order.obstacles.flatMap(({ shape, gap }) => {
		const mesh = exactMeshOf(kernels, intoFrame(shape, frame));
		return mesh ? { shape: obstacleShape(kernels, mesh, likely, gap), gap } : [];
	});
	const solids = [...walls, ...obstacles];
	const grid = gridAround(likely, SURVEY.nodes);
	const room = roomOn(grid, likely, solids);
	const innerBoxes = findInnerBoxes({
		...{ grid, bounds, clearance, leastVolume },
		isFree: Uint8Array.from(room, (cells) => Number(cells > SURVEY.cellRadius)),
		solids: solids.map(({ shape, gap }) => ({ mesh: shape.mesh, gap })),
	});

	const [free, whole] = [Array<number>(grid.counts[1]).fill(0), Array<number>(grid.counts[1]).fill(0)];
	const empty = roomOn(grid, likely, []);
	const filled = (cells: number): number => Math.max(0, Math.min(1, 0.5 + cells));
	room.forEach((cells, node) => {
		const [, layer] = indicesOf(grid, node);
		free[layer] += filled(cells);
		whole[layer] += filled(empty[node]);
	});
	return {
		obstacles,
		innerBoxes,
		layers: free.flatMap((amount, layer) => (whole[layer] ? amount / whole[layer] : [])),
	};
}

/** How many cells each node is from where no item may be. */
function roomOn(grid: Grid, { low, high }: Bounds, solids: Solid<StaticShape>[]): Float32Array {
	return new Float32Array(product(grid.counts)).map((_, node) => {
		const point = positionOf(grid, indicesOf(grid, node));
		let room = Math.min(...subtract(point, low), ...subtract(high, point));
		for (const { shape, gap } of solids) if (shape.field) room = Math.min(room, distanceIn(shape.field, point) - gap);
		return room / grid.cell;
	});
}

/** Its field covers only what is near the room. One that is nowhere near can still be in an item's way. */
function obstacleShape(kernels: Kernels, mesh: ExactMesh, room: Bounds, gap: number): StaticShape {
	const { nodes, finest, reach } = SURVEY.field;
	const widen = ({ low, high }: Bounds): Bounds => ({
		low: vec3((axis) => low[axis] - gap - reach),
		high: vec3((axis) => high[axis] + gap + reach),
	});
	const [outer, own] = [widen(room), widen(boxOf(mesh.points))];
	const bounds = {
		low: vec3((axis) => Math.max(outer.low[axis], own.low[axis])),
		high: vec3((axis) => Math.min(outer.high[axis], own.high[axis])),
	};
	if (AXES.some((axis) => sizeOf(bounds)[axis] <= 0) || !clippedTriangles(mesh, bounds).corners.length)
		return { mesh, depth: 0 };
	const grid = gridAround(bounds, nodes, finest);
	const values = sampling(kernels, mesh, grid, ({ flags, distances }) => distances(flags(true)));
	return staticShape(mesh, { ...grid, values }, room);
}
