// Whether a few lines or triangles draw a box the way that a container does.
import { add, cross, dot, length, scale, subtract, type Vec3 } from '../../src/math/vector.js';
import { BOX } from './pieces.js';

export interface Figure {
	points: Vec3[];
	/** For each line or triangle, its indices into `points`. */
	corners: number[][];
}

export interface Box {
	corners: Vec3[];
	/** In rising order. */
	sides: number[];
	/** Distances below this count as none. */
	tolerance: number;
}

/** As a share of the diagonal. Positions may have been rounded to 8 bits, and more than once. */
const ROUNDING = 0.02;

const distanceTo = (point: Vec3, others: readonly Vec3[]): number =>
	Math.min(...others.map((other) => length(subtract(point, other))));

/** The box whose corners the points are, in any order. It may be sheared, and with four points it is flat. */
function boxOf([origin, ...others]: readonly Vec3[]): Box | undefined {
	const spans = others.map((point) => subtract(point, origin));
	if (spans.length === BOX.corners / 2 - 1) spans.push([0, 0, 0]);
	else if (spans.length !== BOX.corners - 1) return undefined;
	const tolerance = ROUNDING * Math.max(...spans.map(length));
	const points = [origin, ...others];

	let best: Box | undefined;
	let leastError = tolerance;
	for (const [i, x] of spans.entries()) {
		for (const [j, y] of spans.slice(0, i).entries()) {
			for (const z of spans.slice(0, j)) {
				const corners = [origin];
				for (const span of [x, y, z]) corners.push(...corners.map((corner) => add(corner, span)));
				const error = Math.max(...corners.map((corner) => distanceTo(corner, points)));
				if (!(error < leastError) || points.some((point) => distanceTo(point, corners) > tolerance)) continue;
				leastError = error;
				best = { corners, sides: [x, y, z].map(length).sort((a, b) => a - b), tolerance };
			}
		}
	}
	return best;
}

const usesOf = ({ points, corners }: Figure): number[] =>
	points.map((_, point) => corners.filter((each) => each.includes(point)).length);

/** The box of which these lines are all the edges. */
export function boxOfEdges({ points, corners }: Figure): Box | undefined {
	// A box with no height has each of its lines twice, and four of no length.
	const distinct = new Map(corners.filter(([a, b]) => a !== b).map((ends) => [String(ends.toSorted()), ends]));
	const expected = points.length === BOX.corners ? 3 : 2;
	const meet = usesOf({ points, corners: [...distinct.values()] }).every((uses) => uses === expected);
	return meet ? boxOf(points) : undefined;
}

/** For each triangle, the volume between it and a point. It is negative if the triangle faces the point. */
function volumesFrom(centre: Vec3, { points, corners }: Figure): number[] {
	const spokes = points.map((point) => subtract(point, centre));
	return corners.map(([a, b, c]) => dot(spokes[a], cross(spokes[b], spokes[c])) / 6);
}

const meanOf = (points: readonly Vec3[]): Vec3 => scale(points.reduce(add), 1 / points.length);

/** The box of which these triangles are all the walls, facing inwards. A solid's face outwards. */
export function boxOfWalls(figure: Figure): Box | undefined {
	if (figure.corners.length !== BOX.elements) return undefined;
	return volumesFrom(meanOf(figure.points), figure).every((volume) => volume < 0) ? boxOf(figure.points) : undefined;
}

/** In a container, the diagonal of every wall ends at one of two opposite corners. */
export const isCutLikeContainer = (walls: Figure): boolean => usesOf(walls).filter((uses) => uses === 6).length === 2;

export const liesOnCorners = ({ points }: Figure, { corners, tolerance }: Box): boolean =>
	points.every((point) => distanceTo(point, corners) <= tolerance);

/** Whether the triangles could be what is left of the box's walls, after they were simplified or flattened. */
export function isRemnantOf(figure: Figure, box: Box): boolean {
	const volume = volumesFrom(meanOf(box.corners), figure).reduce((sum, each) => sum + each, 0);
	return liesOnCorners(figure, box) && volume <= 1e-6 * box.sides[2] * box.sides[2] * box.sides[2];
}

export function hasSides({ sides, tolerance }: Box, size: readonly number[]): boolean {
	const wanted = size.toSorted((a, b) => a - b);
	return sides.every((side, k) => Math.abs(side - wanted[k]) <= tolerance);
}
