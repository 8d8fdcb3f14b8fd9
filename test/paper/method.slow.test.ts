import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { drawSample, measure } from '../../bench/paper/sample.js';
import { sceneOfKind } from '../../fixtures/gltf/kinds.js';
import { resolveOptions } from '../../src/api/options.js';
import { boxOf, posedPoints, sizeOf, unionOf } from '../../src/geometry/bounds.js';
import { packMeshes } from '../../src/pack-meshes.js';
import { isAcceptable } from '../../src/paper/reserve.js';
import { runBin } from '../cli/run-bin.js';
import { folderWith } from '../transforms/routes.js';
import { closeTo, cuboid } from './scenes.js';

const sample = drawSample('block', 12, 1);
// The clearance keeps touching faces apart in the single precision of the independent measure.
const packSample = (options) => packMeshes(sample.items, { method: 'aabb', clearance: 1e-4, ...options });
const boundsOf = ({ poses }) => unionOf(sample.hulls.map(({ points }, i) => boxOf(posedPoints(points, poses[i]))));

test('finishes the raw layout, and reports the metrics that an independent measure finds', async () => {
	const result = await packSample({ threads: 1 });
	const { paper, metrics, poses, containers } = result;
	expect(paper).toMatchObject({ finished: true, raw: { backend: expect.stringMatching(/^cpu/) } });
	expect(paper.raw.epochs).toBeGreaterThan(200);
	expect(paper.raw.metrics.floating).toBeGreaterThan(0);
	expect(metrics.volume / paper.raw.metrics.volume).toBeCloseTo(1, 0);
	for (const [name, value] of Object.entries(measure(sample, poses, containers[0].size))) {
		expect(metrics[name], name).toBeCloseTo(value, 4);
	}
	expect((await packSample({ threads: 2 })).poses).toEqual(poses);
});

test.each([
	[[1.7, 3, 1.9], 'free'],
	[['auto', 1.5, 1.3], 'free'],
	[[1.7, 'auto', 1.9], 'upright'],
])('keeps the container %j, the padding and the rule %s', async (container, rotation) => {
	const result = await packSample({ container, rotation, padding: 0.02, clearance: 0.01 });
	const [{ size }] = result.containers;
	expect([result.paper.finished, result.unplaced]).toEqual([true, []]);
	expect(size).toEqual(container.map((side) => (side === 'auto' ? expect.any(Number) : side)));
	expect(sizeOf(boundsOf(result)).every((side, k) => side < size[k] - 0.0399)).toBe(true);
	expect(measure(sample, result.poses, size).intersections).toBe(0);
	if (rotation !== 'upright') return;
	for (const { rotation: turn } of result.poses) expect([turn[0], turn[2]]).toEqual(closeTo([0, 0], 6));
});

test('reports the items that do not fit', async () => {
	const full = await packSample({ container: [1, 1, 1] });
	expect(full.containers[0].items.length).toBeGreaterThan(0);
	expect(new Set(full.unplaced.map(({ reason }) => reason))).toEqual(new Set(['no-room']));
	const tiny = await packSample({ container: [0.1, 0.1, 0.1] });
	expect([tiny.unplaced.length, tiny.paper]).toEqual([12, { finished: true }]);
});

const cuboids = (count, size) => Array(count).fill(cuboid(size));

test.each([0, 1, 2])('thin rods between fixed walls lie side by side, with seed %i', async (seed) => {
	const options = { method: 'aabb', container: ['auto', 0.05, 0.05], seed, threads: 1 };
	const { containers, unplaced, paper } = await packMeshes(cuboids(10, [0.01, 2, 0.01]), options);
	expect([unplaced, paper.finished]).toEqual([[], true]);
	expect(containers[0].size[0]).toBeLessThan(2.2);
});

test('places all that a plain packing of the boxes does', async () => {
	const options = { method: 'aabb', container: [0.205, 0.205, 0.205], clearance: 0.005, threads: 1 };
	// With no epochs the items stay inside one another, which is the worst that Algorithm 1 can hand on.
	for (const paperConstants of [{}, { mostEpochs: 0 }]) {
		const { unplaced, history } = await packMeshes(cuboids(8, [0.1, 0.1, 0.1]), { ...options, paperConstants });
		expect(unplaced).toEqual([]);
		expect(history.map(({ placed }) => placed)).toEqual([8]);
	}
});

test('the paper’s layout gives way only when it places less, or is looser than its first container', () => {
	const packing = (present, value, volume) => ({ present: Uint8Array.from(present), value, volume });
	const reserve = packing([1, 1, 0], 2, 35);
	expect(isAcceptable(packing([1, 1, 0], 2, 99), reserve)).toBe(true);
	expect(isAcceptable(packing([1, 1, 0], 2, 101), reserve)).toBe(false);
	expect(isAcceptable(packing([1, 1, 1], 3, 101), reserve)).toBe(true);
	expect(isAcceptable(packing([0, 0, 1], 3, 35), reserve)).toBe(false);
	expect(isAcceptable(packing([1, 0, 1], 1.5, 35), reserve)).toBe(false);
});

test('neither the history nor the progress shows a packing that is better than the result', async () => {
	const shown = new Set();
	const { history, metrics } = await packSample({ onProgress: ({ best }) => best && shown.add(best) });
	expect(history).toEqual([{ seconds: expect.any(Number), volume: expect.closeTo(metrics.volume, 9), placed: 12 }]);
	expect(shown.size).toBe(1);
});

test('when cut short, gives a sound packing and says that it is not the paper’s', async () => {
	const endless = { mostEpochs: 1e7, baseEpochs: 1e7, basePatience: 1e7, mostPatience: 1e7 };
	const result = await packSample({ signal: AbortSignal.abort(), paperConstants: endless });
	expect([result.interrupted, result.paper]).toEqual([true, { finished: false }]);
	expect(measure(sample, result.poses, result.containers[0].size).intersections).toBe(0);
});

test('the gpu device selects the aabb method, unless sdf is asked for', () => {
	expect(resolveOptions({ device: 'gpu' }).method).toBe('aabb');
	expect(resolveOptions({ device: 'gpu', method: 'sdf' })).toMatchObject({ device: 'gpu', method: 'sdf' });
	expect(() => resolveOptions({ method: 'obb' })).toThrow(/one of sdf, aabb/);
	expect(() => resolveOptions({ device: 'tpu' })).toThrow(/one of cpu, gpu/);
	expect(() => resolveOptions({ paperConstants: { squeeze: false } })).toThrow(/unless method is aabb/);
	expect(() => resolveOptions({ method: 'aabb', paperConstants: { sqeeze: false } })).toThrow(/does not exist/);
});

test('the command names the back end and the volume before finishing', async () => {
	const folder = folderWith({ 'in.glb': sceneOfKind('sharedMesh').glb() });
	const result = await runBin(folder, 'in.glb', 'out.glb', '--method', 'aabb', '--report', 'report.json');
	expect(result).toMatchObject({ status: 0, stderr: '' });
	expect(result.stdout).toMatch(/Volume before finishing: [\d.]+\. Ran on cpu/);
	const { options, paper } = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'));
	expect([options.method, options.device, paper.finished]).toEqual(['aabb', 'cpu', true]);
});
