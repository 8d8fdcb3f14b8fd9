import { BoxGeometry, Mesh } from 'three';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createPacker as createObjectPacker } from '../../editor/index.js';
import { itemsToDocument } from '../../fixtures/document.js';
import { cuboid } from '../../fixtures/shapes/index.js';
import { SimulatedWorkers } from '../../fixtures/simulated-workers.js';
import { packMeshes } from '../../src/index.js';
import { meshPacker } from '../../src/packer.js';
import { Session } from '../../src/runtime/session.js';
import { ShapeCache } from '../../src/shapes/shape-cache.js';
import { createPacker } from '../../transforms/index.js';
import { faultsOf } from '../oracle.js';
import { things } from '../search/things.js';

const FAST = { effort: 'fast' };
const layoutOf = ({ poses, containers, unplaced }) => ({ poses, containers, unplaced });

function packerForTest(create = createPacker) {
	const packer = create({ threads: 2 });
	onTestFinished(() => packer.dispose());
	return packer;
}

/** Aborts at the first packing. */
function stopping() {
	const controller = new AbortController();
	return { timeLimit: 600, signal: controller.signal, onProgress: ({ best }) => best && controller.abort() };
}

describe('a packer', () => {
	test('gives calls at once what the plain function gives each, though one of them is aborted', async () => {
		const packer = packerForTest();
		const jobs = [
			[things(3), FAST],
			[things(4), { ...FAST, clearance: 0.02 }],
		];
		const [stopped, ...results] = await Promise.all([
			packer.packMeshes(things(5), stopping()),
			...jobs.map((job) => packer.packMeshes(...job)),
		]);
		expect(stopped.interrupted).toBe(true);
		expect(faultsOf(things(5), stopped)).toEqual([]);
		for (const [k, job] of jobs.entries()) expect(layoutOf(results[k])).toEqual(layoutOf(await packMeshes(...job)));
	});

	test('keeps its workers and shapes, also after an abort', async () => {
		const workers = new SimulatedWorkers(1);
		const packer = meshPacker(new Session(1, new ShapeCache(), workers));
		await packer.packMeshes(things(3), FAST);
		await packer.packMeshes(things(3), stopping());
		await packer.packMeshes(things(3), FAST);
		expect(workers.records.filter(({ task }) => task.endsWith('Shape'))).toHaveLength(2 * 3);
		expect(workers.spawned).toBe(1);
	});

	test('sees that an array has changed since the last call', async () => {
		const packer = packerForTest();
		const item = cuboid([2, 2, 2]);
		expect((await packer.packMeshes([item])).metrics.volume).toBeCloseTo(8);
		item.positions.set(item.positions.map((value) => value / 2));
		expect((await packer.packMeshes([item])).metrics.volume).toBeCloseTo(1);
	});

	test('fails the call under way and all later ones when it is disposed of', async () => {
		const packer = packerForTest();
		const onProgress = ({ best }) => best && packer.dispose();
		await expect(packer.packMeshes(things(3), { timeLimit: 600, onProgress })).rejects.toThrow('disposed of');
		await expect(packer.packMeshes(things(3))).rejects.toThrow('disposed of');
	});

	test('packs documents and three.js objects', async () => {
		const packer = packerForTest();
		const document = itemsToDocument([cuboid([1, 2, 3]), cuboid([1, 2, 3])]);
		await document.transform(packer.pack(FAST));
		expect((await packer.packDocument(document, FAST)).metrics.volume).toBeCloseTo(12, 4);
		const boxes = [0, 1].map(() => new Mesh(new BoxGeometry(1, 2, 3)));
		expect((await packerForTest(createObjectPacker).packObjects(boxes, FAST)).report.metrics.volume).toBeCloseTo(12, 4);
	});

	test('refuses a bad thread count', () => {
		expect(() => createPacker({ threads: 0 })).toThrow('threads must be a whole number of 1 or more');
	});
});
