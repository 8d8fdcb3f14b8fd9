import { describe, expect, it } from 'vitest';
import { ball, cuboid, cup, mapped } from '../../fixtures/shapes/index.js';
import { angleBracket, ell, prism, trapezoid, wedge } from '../../fixtures/shapes/parts.js';
import { SimulatedWorkers } from '../../fixtures/simulated-workers.js';
import { rotate } from '../../src/math/quaternion.js';
import { copies, faultsOf, packAll } from '../oracle.js';
import { simulate } from '../search/simulate.js';

const NORMAL = { effort: 'normal' };

describe('many copies', () => {
	it('nests brackets along their diagonal', async () => {
		// Twelve at a pitch of 4√2 make a row of 40√2 × (22√2 + 11 × 4√2) × 20. Their boxes take 384,000.
		expect((await packAll(copies(12, angleBracket()))).volume).toBeLessThan(105_601);
	});

	it('keeps to one layer', async () => {
		const { size } = await packAll(copies(24, ell()), { oneLayer: true, up: 'y' });
		expect(size[0] * size[2]).toBeLessThan(24 * 300 * 1.001);
		expect(size[1]).toBeCloseTo(10, 3);
	});

	it('stacks no more layers than the lowest can bear', async () => {
		const can = { ...prism({ radius: 1, height: 3, sides: 16 }), weight: 1, maxLoad: 3.5 };
		const { poses, loads } = await simulate([can], { container: [8, 30, 8.93], up: 'y', copies: 'max' });
		expect(poses).toHaveLength(4 * 18);
		expect(Math.max(...loads)).toBeCloseTo(3, 3);
	});

	it('turns no copy over that must keep its side up', async () => {
		const { poses, volume } = await packAll(copies(12, wedge()), { up: 'z' });
		for (const { rotation } of poses) expect(rotate(rotation, [0, 0, 1])[1]).toBeCloseTo(1, 6);
		expect(volume).toBeLessThan(144_100);
	});

	it('lays trapezoids head to tail', async () => {
		// Each adds 37 to a row, whose ends take 13 more. Rows of five make 198 × 80 × 90.
		expect((await packAll(copies(60, trapezoid()))).volume).toBeLessThan(1.001 * 198 * 80 * 90);
	});

	it('finds the face-centred cubic lattice for 108 balls', async () => {
		const side = 1 + 5 / Math.SQRT2;
		expect((await packAll(copies(108, ball({ segments: 12 })))).volume).toBeLessThan(side ** 3);
	});

	it('mixes staggered and square rows to get 106 cans into a tray of 100', async () => {
		const [items, options] = [[prism()], { ...NORMAL, container: [660, 122, 660], copies: 'max' }];
		const result = await simulate(items, options);
		expect(result.poses.length).toBeGreaterThanOrEqual(106);
		expect(faultsOf(copies(result.poses.length, items[0]), result, options)).toEqual([]);
	});

	it('gets 33 cubes into a cube of edge 3.72', async () => {
		await packAll(copies(33, cuboid()), { ...NORMAL, container: [3.72, 3.72, 3.72] });
	});

	it('takes about the same work for 3,000 cans as for 300', async () => {
		const workFor = async (count) => {
			// Patterns are remembered for each shape, so each count has a can of its own.
			const can = mapped(prism({ sides: 24 }), ([x, y, z]) => [x, y * (1 + count / 1e6), z]);
			const { work, containers } = await simulate([can], {
				...NORMAL,
				container: [1200, 'auto', 1000],
				copies: count,
			});
			expect(containers[0].items).toHaveLength(count);
			return work;
		};
		expect(await workFor(3000)).toBeLessThan(3 * (await workFor(300)));
	});

	it.each([
		['a number', cup({ segments: 8 }), { copies: 24, clearance: 0.01, rotation: 'upright' }],
		['max', wedge(), { copies: 'max', container: [65, 45, 41] }],
	])('gives the same result for %s on any workers', async (_, part, options) => {
		const items = [part];
		const first = await simulate(items, options, new SimulatedWorkers(1));
		const second = await simulate(items, options, new SimulatedWorkers(5, ({ task }) => 1 + (task.length % 7)));
		expect(second.layout).toEqual(first.layout);
		expect(faultsOf(copies(first.poses.length, items[0]), first, options)).toEqual([]);
	});
});
