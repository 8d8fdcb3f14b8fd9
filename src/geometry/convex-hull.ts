import { cross, dot, length, normalize, pointAt, subtract, type Vec3, vec3 } from '../math/vector.js';
import { HULL_CONFIG } from './config.js';
import { quickhull } from './quickhull.js';

export interface Hull {
	/** x, y, z of each vertex, copied from the input. A few may lie within a flat face or along an edge. */
	points: Float64Array;
	/** Three vertex numbers for each triangle, anticlockwise from outside. A flat hull has both sides; a line, none. */
	triangles: Uint32Array;
	volume: number;
}

/** The convex hull of x, y, z points. Flat input gives its outline in order, and collinear input its two ends. */
export function convexHull(points: Float64Array): Hull {
	if (points.length === 0) return hullOf(points, [], []);
	const grid = snapToGrid(points);
	const flat = HULL_CONFIG.flatHull * HULL_CONFIG.gridSteps;

	// Each next corner is the point farthest from the span of those before it.
	const corners = [farthest(grid, pointAt(grid, 0), []).point];
	const origin = pointAt(grid, corners[0]);
	const span: Vec3[] = [];
	while (span.length < 3) {
		const { point, distance } = farthest(grid, origin, span);
		if (distance <= flat) break;
		corners.push(point);
		const offset = subtract(pointAt(grid, point), origin);
		span.push(normalize(span.length === 0 ? offset : cross(cross(span[0], offset), span[0])));
	}
	if (span.length < 2) return hullOf(points, corners, []);
	if (span.length === 2) return flatHull(points, grid, cross(span[0], span[1]));

	const numberOf = new Int32Array(points.length / 3).fill(-1);
	const vertices: number[] = [];
	const triangles = quickhull(grid, corners).map((point) => {
		if (numberOf[point] < 0) numberOf[point] = vertices.push(point) - 1;
		return numberOf[point];
	});
	const hull = hullOf(points, vertices, triangles);
	return { ...hull, volume: enclosedVolume(hull) };
}

function hullOf(input: Float64Array, vertices: number[], triangles: number[]): Hull {
	const points = new Float64Array(3 * vertices.length);
	for (let at = 0; at < points.length; at++) points[at] = input[3 * vertices[(at / 3) | 0] + (at % 3)];
	return { points, triangles: Uint32Array.from(triangles), volume: 0 };
}

function snapToGrid(points: Float64Array): Float64Array {
	let size = Number.MIN_VALUE;
	for (let at = 3; at < points.length; at++) size = Math.max(size, Math.abs(points[at] - points[at % 3]));
	const grid = new Float64Array(points.length);
	for (let at = 3; at < points.length; at++) {
		grid[at] = Math.round(((points[at] - points[at % 3]) / size) * HULL_CONFIG.gridSteps);
	}
	return grid;
}

/** The point farthest from `origin`, or from the line or plane through it along the orthonormal `span`. */
function farthest(grid: Float64Array, origin: Vec3, span: Vec3[]): { point: number; distance: number } {
	const [[ux, uy, uz] = [0, 0, 0], [vx, vy, vz] = [0, 0, 0]] = span;
	let point = 0;
	let greatest = 0;
	for (let at = 0; at < grid.length; at += 3) {
		let x = grid[at] - origin[0];
		let y = grid[at + 1] - origin[1];
		let z = grid[at + 2] - origin[2];
		const u = x * ux + y * uy + z * uz;
		const v = x * vx + y * vy + z * vz;
		x -= u * ux + v * vx;
		y -= u * uy + v * vy;
		z -= u * uz + v * vz;
		const squared = x * x + y * y + z * z;
		if (squared > greatest) {
			greatest = squared;
			point = at / 3;
		}
	}
	return { point, distance: Math.sqrt(greatest) };
}

/** Andrew's monotone chain (1979), seen along the axis nearest to the plane's normal. */
function flatHull(points: Float64Array, grid: Float64Array, normal: Vec3): Hull {
	const along = vec3((axis) => Math.abs(normal[axis]));
	const u = (along.indexOf(Math.max(...along)) + 1) % 3;
	const v = (u + 1) % 3;
	const step = (from: number, to: number, axis: number): number => grid[3 * to + axis] - grid[3 * from + axis];
	const turnsLeft = (a: number, b: number, c: number): boolean =>
		step(a, b, u) * step(a, c, v) > step(a, b, v) * step(a, c, u);
	const chain = (order: number[]): number[] => {
		const kept: number[] = [];
		for (const point of order) {
			while (kept.length > 1 && !turnsLeft(kept[kept.length - 2], kept[kept.length - 1], point)) kept.pop();
			kept.push(point);
		}
		return kept.slice(0, -1);
	};
	const order = Array.from({ length: grid.length / 3 }, (_, point) => point);
	order.sort((a, b) => step(b, a, u) || step(b, a, v));
	const outline = chain(order).concat(chain(order.reverse()));
	const triangles: number[] = [];
	for (let k = 2; k < outline.length; k++) triangles.push(0, k - 1, k, 0, k, k - 1);
	return hullOf(points, outline, triangles);
}

/** The outward normal of a triangle of the hull, as long as twice its area. */
export function areaNormal({ points, triangles }: Hull, triangle: number): Vec3 {
	const first = pointAt(points, triangles[3 * triangle]);
	return cross(
		subtract(pointAt(points, triangles[3 * triangle + 1]), first),
		subtract(pointAt(points, triangles[3 * triangle + 2]), first),
	);
}

export const triangleAreas = (hull: Hull): Float64Array =>
	new Float64Array(hull.triangles.length / 3).map((_, triangle) => length(areaNormal(hull, triangle)) / 2);

function enclosedVolume(hull: Hull): number {
	const origin = pointAt(hull.points, 0);
	let volume = 0;
	for (let triangle = 0; triangle < hull.triangles.length / 3; triangle++) {
		volume += dot(areaNormal(hull, triangle), subtract(pointAt(hull.points, hull.triangles[3 * triangle]), origin));
	}
	return Math.max(0, volume / 6);
}
