import { cpSync, existsSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Papa from 'papaparse';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { FolderLock } from '../../cli/orders/folder-lock.js';
import { packOrders } from '../../cli/orders/index.js';
import { packInMemory } from '../../cli/pack-files.js';
import { itemsToDocument } from '../../fixtures/document.js';
import { lBracket } from '../../fixtures/shapes/index.js';
import { PackError } from '../../src/index.js';
import { AS_ON_A_TERMINAL, BIN, inProject, run } from '../cli/run-bin.js';
import { folderWith, io } from '../transforms/routes.js';

vi.mock('../../cli/pack-files.js', { spy: true });

const FILES = ['A.glb', 'A.json', 'B.glb', 'B.json'];
const REPORTS = { reports: ['plan.html', 'copy.json'] };

/** A copy of the orders A and B, as version 0.1.0 packed them. */
function releasedBatch() {
	const folder = folderWith();
	cpSync(inProject('fixtures/release-batch'), folder, { recursive: true });
	const at = (name) => join(folder, name);
	const options = { cartons: at('cartons.csv'), clearance: '5mm', effort: 'fast', threads: 1 };
	const read = (name) => readFileSync(at(name));
	return {
		folder,
		at,
		read,
		list: (name = 'packed') => readdirSync(at(name)).sort(),
		statuses: () =>
			Papa.parse(read('packed/summary.csv').toString(), { header: true, skipEmptyLines: true }).data.map(
				({ status }) => status,
			),
		pack: async (more = {}) =>
			(await packOrders(at('orders.csv'), at('packed'), { ...options, ...more })).map((each) =>
				each.resumed ? 'kept' : each.status,
			),
		/** Packs with another seed in a process of its own, which runs `ending` after the first order. */
		packUntil: (ending) => {
			const script = `import { packOrders } from '${pathToFileURL(inProject('dist/cli/orders/index.js'))}';
				await packOrders('orders.csv', 'packed', { ...${JSON.stringify(options)}, seed: 1, onOrder: () => ${ending} });`;
			return run(process.execPath, ['--input-type=module', '-e', script], folder);
		},
	};
}

describe('a folder of version 0.1.0', () => {
	test('resumes, and no file changes', async () => {
		const { pack, read, list } = releasedBatch();
		expect(await pack()).toEqual(['kept', 'kept']);
		for (const name of list()) {
			expect(read(`packed/${name}`)).toEqual(readFileSync(inProject(`fixtures/release-batch/packed/${name}`)));
		}
	});

	test('is redone for an option that it did not have', async () => {
		const { pack } = releasedBatch();
		const cartons = [{ name: 'S', size: [30, 30, 30] }];
		await pack({ cartons, clearance: 0 });
		expect(await pack({ cartons, clearance: 0, unit: 'm' })).toEqual(['kept', 'kept']);
		expect(await pack({ cartons, clearance: 0, unit: 'cm' })).toEqual(['packed', 'packed']);
	});

	test('gets its plans written again, as they have no checksums', async () => {
		const { pack, read, at } = releasedBatch();
		writeFileSync(at('packed/A.plan.html'), '<!doctype');
		expect(await pack(REPORTS)).toEqual(['kept', 'kept']);
		expect(read('packed/A.plan.html').toString()).toMatch(/<title>A: packing plan.*<\/html>\n$/s);
		expect(await pack(REPORTS)).toEqual(['kept', 'kept']);
	});

	test("loses the reports of a redone order, but not the user's own files", async () => {
		const { pack, read, at, list } = releasedBatch();
		writeFileSync(at('packed/A.copy.json'), read('packed/A.json'));
		writeFileSync(at('packed/A.notes.json'), '{}');
		await pack({ seed: 1 });
		expect(list()).toEqual([...FILES, 'A.notes.json', 'summary.csv'].sort());
	});
});

test('resuming redoes an order with any damaged file', async () => {
	const { pack, read, at } = releasedBatch();
	const options = { ...REPORTS, seed: 1 };
	await pack(options);
	const damages = {
		'A.plan.html': (text) => text.replace('<body>', '<bodx>'),
		'A.copy.json': (text) => text.slice(0, 100),
		'A.json': (text) => text.replace('"cost": 1', '"cost": 7'),
	};
	for (const [name, damage] of Object.entries(damages)) {
		writeFileSync(at(`packed/${name}`), damage(read(`packed/${name}`).toString()));
		expect(await pack(options), name).toEqual(['packed', 'kept']);
	}
	rmSync(at('packed/B.plan.html'));
	expect(await pack(options)).toEqual(['kept', 'packed']);
});

describe('the summary agrees with the files', () => {
	test('when a batch is stopped before orders that are finished', async () => {
		const { pack, statuses } = releasedBatch();
		await pack({ signal: AbortSignal.abort() });
		expect(statuses()).toEqual(['packed', 'packed']);
	});

	test('when a packed order fails later, and its files come back once it is as it was', async () => {
		const { pack, at, read, list, statuses } = releasedBatch();
		const post = read('post.glb');
		rmSync(at('post.glb'));
		await pack();
		expect(statuses()).toEqual(['packed', 'failed']);
		expect([list(), list('packed/outdated')]).toEqual([['A.glb', 'A.json', 'outdated', 'summary.csv'], FILES.slice(2)]);
		writeFileSync(at('post.glb'), post);
		expect(await pack()).toEqual(['kept', 'kept']);
		expect(list()).toEqual([...FILES, 'summary.csv']);
	});

	test.each([new PackError('WORKER_FAILED', 'A worker died.'), new RangeError('No memory'), 'text'])(
		'when one order fails with %s',
		async (error) => {
			const { pack, statuses } = releasedBatch();
			vi.mocked(packInMemory).mockRejectedValueOnce(error);
			await pack({ seed: 1 });
			expect(statuses()).toEqual(['failed', 'packed']);
		},
	);

	test('when the process exits, as on a second Ctrl-C', async () => {
		const { packUntil, list, statuses } = releasedBatch();
		await packUntil('process.exit(130)');
		expect(statuses()).toEqual(['packed', 'pending']);
		expect(list()).toEqual(['A.glb', 'A.json', 'outdated', 'summary.csv']);
	});

	test('when the process is killed, which blocks nothing', async () => {
		const { packUntil, pack, read, list } = releasedBatch();
		await packUntil("process.kill(process.pid, 'SIGKILL')");
		expect(JSON.parse(read('packed/A.json')).options.seed).toBe(1);
		expect(list()).toEqual([expect.stringMatching(/\.lock$/), ...FILES]);
		expect(await pack({ seed: 1 })).toEqual(['kept', 'packed']);
		expect(list()).toEqual([...FILES, 'summary.csv']);
	});

	test.skipIf(process.platform === 'win32')('on SIGTERM, until which the folder is in use', async () => {
		const { folder, at, pack, list, statuses } = releasedBatch();
		await io.write(at('cube.glb'), itemsToDocument([lBracket()]));
		const args = ['orders.csv', 'packed', '--time-limit', '600', '--threads', '1'];
		const running = run(process.execPath, [...AS_ON_A_TERMINAL, BIN, ...args], folder);
		onTestFinished(() => void running.child.kill('SIGKILL'));
		await new Promise((resolve) => running.child.stderr.on('data', (text) => text.includes('Packing') && resolve()));
		await expect(pack()).rejects.toThrow(`Another batch (process ${running.child.pid} on `);
		running.child.kill('SIGTERM');
		expect((await running).status).toBe(130);
		expect(statuses()).toEqual(['pending', 'pending']);
		expect([list(), list('packed/outdated')]).toEqual([['outdated', 'summary.csv'], FILES]);
	});
});

describe("a folder's lock", () => {
	test('holds within one process, until it is released', async () => {
		const folder = folderWith();
		const lock = await FolderLock.acquire(folder);
		await expect(FolderLock.acquire(folder)).rejects.toMatchObject({ code: 'WRITE_FAILED' });
		lock.release();
		(await FolderLock.acquire(folder)).release();
		expect(readdirSync(folder)).toEqual([]);
	});

	test('once lost, stops its batch from packing or writing any more', async () => {
		const { pack, at, read, list } = releasedBatch();
		const untouched = read('packed/B.json');
		const loseLock = () => rmSync(at(`packed/${list().find((name) => name.endsWith('.lock'))}`), { force: true });
		vi.mocked(packInMemory).mockClear();
		await expect(pack({ seed: 1, onOrder: loseLock })).rejects.toThrow('Another batch has taken the folder over');
		expect(packInMemory).toHaveBeenCalledTimes(1);
		expect([list(), read('packed/B.json')]).toEqual([FILES, untouched]);
	});

	test('from another machine holds only while it is touched', async () => {
		const folder = folderWith({ '.pack-01.lock': '{"host":"elsewhere","pid":1}' });
		const path = join(folder, '.pack-01.lock');
		const refused = expect(FolderLock.acquire(folder)).rejects.toThrow('process 1 on elsewhere');
		utimesSync(path, 1, 1);
		await refused;
		(await FolderLock.acquire(folder)).release();
		expect(existsSync(path)).toBe(false);
	});

	test.runIf(process.platform === 'linux')('does not pass to a later process with the same id', async () => {
		const folder = folderWith();
		const lock = await FolderLock.acquire(folder);
		onTestFinished(() => lock.release());
		const path = join(folder, readdirSync(folder)[0]);
		writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), startTime: '1' }));
		(await FolderLock.acquire(folder)).release();
		expect(() => lock.check()).toThrow('Another batch has taken the folder over');
	});
});
