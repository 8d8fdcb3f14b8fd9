import { describe, expect, it } from 'vitest';
import { ball, cuboid } from '../../fixtures/shapes/index.js';
import { openBox } from '../../fixtures/vessels.js';
import { packMeshes } from '../../src/index.js';
import { copies, placed } from '../oracle.js';
import { packOnSite } from './judge.js';

const cube = cuboid([0.1, 0.1, 0.1]);

describe('vessels and obstacles', () => {
	it('fills an open box exactly, where it stands', async () => {
		const rotation = [0, Math.sin(0.3), 0, Math.cos(0.3)];
		const into = placed(openBox({ inside: [0.2, 0.1, 0.15] }), { translation: [1, 2, 3], rotation, scale: 2 });
		const { count, containers } = await packOnSite([cube], { into, copies: 'max' });
		expect(count).toBe(4 * 2 * 3);
		expect(containers[0].rotation).toEqual(rotation.map((part) => expect.closeTo(part, 5)));
		expect(containers[0].position).toEqual([1, 2.02, 3].map((part) => expect.closeTo(part, 3)));
	});

	it('fills a box exactly round cargo that is already loaded', async () => {
		const obstacles = placed(cube, { translation: [5 - 0.1, 1.05, -0.05] });
		const { count, unplaced } = await packOnSite(copies(12, cube), {
			container: [0.3, 0.2, 0.2],
			origin: [5, 1, 0],
			obstacles,
		});
		expect([count, unplaced.map(({ reason }) => reason)]).toEqual([11, ['no-room']]);
	});

	it.each([
		[{ into: { ...ball(), name: 'Ball' } }, /vessel "Ball" holds nothing/],
		[{ volume: { ...cube, indices: cube.indices.slice(6) } }, /volume 0 is not closed/],
		[{ obstacles: [cube, { ...cube, matrix: [1] }] }, /matrix of the obstacle 1/],
		[{ into: 'Bowl' }, /vessel 0 must be a mesh/],
		[{ into: openBox(), container: [1, 1, 1] }, /into fills a model where it stands, so container/],
		[{ obstacles: cube, method: 'aabb' }, /obstacles needs the sdf method/],
	])('refuses bad models: %#', async (options, message) => {
		await expect(packMeshes([cube], { threads: 1, ...options })).rejects.toThrow(message);
	});
});
