import { rotate } from '../../src/math/quaternion.js';

export const flat = (points) => Float64Array.from(points.flat());
export const turned = (points, rotation) => points.map((point) => rotate(rotation, point));

export const randomCloud = (random, count, size = [1, 1, 1]) =>
	Array.from({ length: count }, () => size.map((side) => side * random.between(-0.5, 0.5)));

/** A cuboid's corners, or a lattice through it. */
export function lattice(size, steps = 1) {
	const shares = Array.from({ length: steps + 1 }, (_, k) => k / steps);
	return shares.flatMap((x) => shares.flatMap((y) => shares.map((z) => [x * size[0], y * size[1], z * size[2]])));
}

export const extentsOf = (points) =>
	[0, 1, 2].map((k) => Math.max(...points.map((point) => point[k])) - Math.min(...points.map((point) => point[k])));

export const orders = ([a, b, c]) => [
	[a, b, c],
	[a, c, b],
	[b, a, c],
	[b, c, a],
	[c, a, b],
	[c, b, a],
];
