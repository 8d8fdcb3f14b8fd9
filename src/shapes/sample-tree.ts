import { length, subtract, type Vec3, vec3 } from '../math/vector.js';

/** A point of the surface, and half the shape's thickness about it. */
export type Sample = [x: number, y: number, z: number, depth: number];

/** Fills unused lanes: a point so far out that it touches nothing. */
const NOWHERE: Sample = [1e6, 0, 0, 0];
const NODE_FLOATS = 20;

/** Rows of numbers as packets of four: four first entries, then four second entries, and so on. */
export function toPackets(rows: readonly (readonly number[])[], filler: readonly number[]): number[] {
	const packets: number[] = [];
	for (let first = 0; first < rows.length; first += 4) {
		for (let entry = 0; entry < filler.length; entry++) {
			for (let lane = first; lane < first + 4; lane++) packets.push((rows[lane] ?? filler)[entry]);
		}
	}
	return packets;
}

/** A tree of bounding spheres, four to a node, with packets of four points as leaves. See `SampleNode`. */
export function sampleTree(points: Sample[]): Float32Array {
	const floats: number[] = [];
	const links: [slot: number, child: number][] = [];
	const addLeaf = (group: Sample[]): number => 4 * (floats.push(...toPackets(group, NOWHERE)) - 16) + 1;
	const addNode = (group: Sample[]): number => {
		const start = floats.length;
		const parts = split(group, childCapacity(group.length));
		floats.push(...toPackets(parts.map(boundingSphere), NOWHERE), 0, 0, 0, 0);
		parts.forEach((part, lane) => {
			links.push([start + NODE_FLOATS - 4 + lane, part.length <= 4 ? addLeaf(part) : addNode(part)]);
		});
		return 4 * start;
	};
	addNode(points);
	const tree = new Float32Array(floats);
	const words = new Uint32Array(tree.buffer);
	for (const [slot, child] of links) words[slot] = child;
	return tree;
}

function boundsOf(points: Sample[]): [low: Vec3, high: Vec3] {
	const low: Vec3 = [Infinity, Infinity, Infinity];
	const high: Vec3 = [-Infinity, -Infinity, -Infinity];
	for (const point of points) {
		for (let axis = 0; axis < 3; axis++) {
			if (point[axis] < low[axis]) low[axis] = point[axis];
			if (point[axis] > high[axis]) high[axis] = point[axis];
		}
	}
	return [low, high];
}

/** The most points under each child of a node that has `count`, so that all nodes below it can be full. */
const childCapacity = (count: number, capacity = 4): number =>
	4 * capacity < count ? childCapacity(count, 4 * capacity) : capacity;

/** Splits across the longest side, again and again, into parts of `capacity` points and at most one with fewer. */
function split(points: Sample[], capacity: number): Sample[][] {
	if (points.length <= capacity) return [points];
	const [low, high] = boundsOf(points);
	const sides = subtract(high, low);
	const axis = sides.indexOf(Math.max(...sides));
	const sorted = points.toSorted((a, b) => a[axis] - b[axis]);
	const middle = capacity * Math.round(points.length / 2 / capacity);
	return [...split(sorted.slice(0, middle), capacity), ...split(sorted.slice(middle), capacity)];
}

function boundingSphere(points: Sample[]): number[] {
	const [low, high] = boundsOf(points);
	const center = vec3((axis) => (low[axis] + high[axis]) / 2);
	return [
		...center,
		points.reduce((radius, point) => Math.max(radius, length(vec3((axis) => point[axis] - center[axis]))), 0),
	];
}
