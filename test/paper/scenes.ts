import { expect } from 'vitest';
import { PAPER_CONSTANTS } from '../../src/api/paper-constants.js';
import { sharedLength } from '../../src/geometry/bounds.js';
import { Random } from '../../src/math/random.js';
import { toScene } from '../../src/paper/scene.js';

export const OPEN = [Infinity, Infinity, Infinity];

export function cuboidPoints(x, y, z) {
	return Float64Array.from([0, 1, 2, 3, 4, 5, 6, 7].flatMap((c) => [c & 1 ? x : 0, c & 2 ? y : 0, c & 4 ? z : 0]));
}

const CUBOID_FACES = [
	0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4, 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5,
];

export const cuboid = (size) => ({
	positions: Float32Array.from(cuboidPoints(...size)),
	indices: Uint32Array.from(CUBOID_FACES),
});

/** Clouds on ellipsoids, 0.4 to 0.8 long and away from the origin. No two vertices tie for a face of a box. */
export function pebbles(count, seed = 1, vertices = 14) {
	const random = new Random(seed);
	return Array.from({ length: count }, (_, i) => {
		const radii = [random.between(0.2, 0.4), random.between(0.1, 0.3), random.between(0.1, 0.3)];
		const points = Array.from({ length: vertices + (i % 3) }, () => {
			const direction = random.rotation().slice(0, 3);
			return direction.map((value, k) => i + (radii[k] * value) / Math.hypot(...direction));
		});
		return { points: Float64Array.from(points.flat()), rotation: 'free' };
	});
}

/** Turned pebbles in a heap, in which all six losses act: some overlap, hover, stack, sink and cross the walls. */
export function heap(count = 12) {
	const items = pebbles(count);
	items[1].rotation = 'upright';
	items[2].rotation = 'none';
	const { bodies } = toScene(items, OPEN, 0.01, PAPER_CONSTANTS);
	const random = new Random(7);
	const positions = bodies.flatMap(() => [
		random.between(-0.8, 0.8),
		random.between(0, 1.8),
		random.between(-0.6, 0.6),
	]);
	const angles = bodies.flatMap(({ freedom }) => freedom.map((isFree) => isFree * random.between(-2, 2)));
	const container = { low: [-0.8, 0, -0.5], high: [0.9, 1.7, 0.7] };
	return { bodies, container, parameters: Float64Array.from([...positions, ...angles]) };
}

/**
 * Four unit cubes. A is 0.1 deep in the ground; B stands on the ground and shares 0.5 × 0.9 × 0.75 with A; C hovers 0.5
 * above B, clear of A's footprint; D stands far off, 0.25 through the wall at x = 6.25.
 */
export function fourCubes() {
	const points = cuboidPoints(1, 1, 1).map((value) => value - 0.5);
	const cube = { points, pad: 0, size: [1, 1, 1], volume: 1, freedom: [1, 1, 1] };
	const centres = [0, 0.4, 0, 0.5, 0.5, 0.25, 1.25, 2, 0.25, 6, 0.5, 0];
	const centre = [1.9375, 0.85, 0.125];
	const fromCentre = [0, 3, 6, 9].map((at) => Math.hypot(...centre.map((value, k) => centres[at + k] - value)));
	return {
		bodies: [cube, cube, cube, cube],
		container: { low: [-6.25, 0, -3], high: [6.25, 3, 3] },
		parameters: Float64Array.from([...centres, ...Array(12).fill(0)]),
		losses: {
			overlap: 80 * Math.log(5) * (0.5 * 0.9 * 0.75),
			boundary: 5 * (100 * (0.1 ** 2 + 0.25 ** 2) + 1000 * 0.1 ** 2),
			// A to C: 0.25 along x and 0.6 along y. B to C: 0.5 along y. D is out of range.
			contact: (2 / Math.sqrt(4)) * (0.25 ** 2 + 0.6 ** 2 + 0.5 ** 2),
			gravity: 20 * 0.5 ** 2 + 5 * 0.5 + 2000 * 0.1 ** 2,
			cohesion: 0.5 * fromCentre.reduce((sum, distance) => sum + distance),
			centripetal: 0.3 * (0 + Math.hypot(0.5, 0.25) + Math.hypot(1.25, 0.25) + 6),
		},
	};
}

export const closeTo = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));

/** How deep the worst pair of boxes overlaps. It is negative if all are apart. */
export function deepest(boxes) {
	const depth = (a, b) => Math.min(...[0, 1, 2].map((k) => sharedLength(a, b, k)));
	return Math.max(...boxes.flatMap((a, i) => boxes.slice(0, i).map((b) => depth(a, b))));
}
