// `npm run bench:queue`: packs one batch in the process and through a queue, and measures what an order costs.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { NodeIO } from '@gltf-transform/core';
import { Redis } from 'ioredis';
import { type BatchOptions, type OrderOutcome, packOrders } from '../../cli/orders/index.js';
import { itemsToDocument } from '../../fixtures/document.js';
import { RedisServer } from '../../fixtures/redis-server.js';
import { cuboid } from '../../fixtures/shapes/index.js';
import { writeCatalog } from '../../fixtures/shop/catalog.js';
import { Random } from '../../src/math/random.js';
import { vec3 } from '../../src/math/vector.js';
import { timed } from '../cpu-time.js';
import { orderList, productsIn, randomOrders } from '../orders/random-orders.js';

const USAGE = `Usage: npm run bench:queue -- [CATALOG] [flags]

Packs the orders of bench:orders twice: in one process, and on one-thread workers with a redis-server of their own.

  --orders N    How many (default 200)
  --workers N   As many as the local run has threads (default all cores)
  --boxes       Draw from 20 boxes, which pack quickly and so keep Redis busier`;

const { values: flags, positionals } = parseArgs({
	allowPositionals: true,
	options: {
		orders: { type: 'string', default: '200' },
		workers: { type: 'string', default: String(availableParallelism()) },
		boxes: { type: 'boolean' },
		help: { type: 'boolean' },
	},
});

const near = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const OPTIONS: BatchOptions = { cartons: near('../orders/cartons.csv'), clearance: '5mm', effort: 'fast' };
const [count, threads] = [Number(flags.orders), Number(flags.workers)];

interface Run {
	outcomes: OrderOutcome[];
	seconds: number;
	cpuSeconds: number;
}

async function pack(folder: string, name: string, options: BatchOptions): Promise<Run> {
	const startedAt = performance.now();
	const work = (): Promise<OrderOutcome[]> => packOrders(join(folder, 'orders.csv'), join(folder, name), options);
	const [outcomes, cpuSeconds] = await timed(work);
	const failed = outcomes.find(({ status }) => status === 'failed');
	if (failed) throw new Error(`Order ${failed.order}: ${failed.message}`);
	return { outcomes, seconds: (performance.now() - startedAt) / 1000, cpuSeconds };
}

/** The numbers of Redis's INFO, by name. */
async function figuresOf(redis: Redis): Promise<Record<string, number>> {
	const lines = (await redis.info()).split('\r\n').map((line) => line.split(':'));
	return Object.fromEntries(lines.map(([name, value]) => [name, Number(value)]));
}

async function packQueued(folder: string, { url }: RedisServer, redis: Redis): Promise<Run> {
	const args = [near('../../dist/cli/bin.js'), '--worker', '--queue', url, '--threads', '1'];
	const start = (): ChildProcess => spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] });
	const workers = Array.from({ length: threads }, start);
	try {
		await Promise.all(workers.map(({ stdout }) => stdout && once(stdout, 'data')));
		const before = await figuresOf(redis);
		const run = await pack(folder, 'queued', { ...OPTIONS, queue: url });
		const after = await figuresOf(redis);
		const grown = (...names: string[]): number => names.reduce((sum, name) => sum + after[name] - before[name], 0);
		const sizes = await Promise.all((await redis.keys('*:mesh:*')).map((key) => redis.strlen(key)));
		const meshBytes = sizes.reduce((sum, size) => sum + size, 0);
		const each = (amount: number): string => (amount / count).toFixed(1);
		// Each mesh goes in once, and out once to each worker.
		const [bytesIn, bytesOut] = [
			grown('total_net_input_bytes') - meshBytes,
			grown('total_net_output_bytes') - threads * meshBytes,
		];
		console.log(`Redis, for an order: ${each(1000 * grown('used_cpu_sys', 'used_cpu_user'))} ms of CPU`);
		console.log(`  and without meshes ${each(bytesIn / 1000)} kB in, ${each(bytesOut / 1000)} kB out`);
		console.log(`Meshes: ${(meshBytes / 1e6).toFixed(1)} MB`);
		console.log(`Redis's memory at most: ${((after.used_memory_peak - before.used_memory) / 1e6).toFixed(1)} MB more`);
		console.log(`Submitter, for an order: ${each(1000 * run.cpuSeconds)} ms of CPU`);
		return run;
	} finally {
		await Promise.all(workers.map((worker) => worker.kill() && once(worker, 'exit')));
	}
}

async function writeBoxes(folder: string): Promise<void> {
	await mkdir(folder);
	const random = new Random(0);
	for (let k = 0; k < 20; k++) {
		const box = cuboid(vec3(() => 0.02 + 0.01 * random.below(3)));
		await new NodeIO().write(join(folder, `box-${k}.glb`), itemsToDocument([box]));
	}
}

async function bench(folder: string, catalog: string, server: RedisServer): Promise<void> {
	await writeFile(join(folder, 'orders.csv'), orderList(randomOrders(await productsIn(catalog), count, 0)));
	console.log(`${count} orders on ${availableParallelism()} × ${cpus()[0]?.model.trim()}, Node ${process.version}`);
	const redis = new Redis(server.url);
	const queued = await packQueued(folder, server, redis).finally(() => redis.disconnect());
	const local = await pack(folder, 'local', { ...OPTIONS, threads });
	const rate = ({ seconds }: Run): string => (count / seconds).toFixed(2);
	const share = `${((100 * local.seconds) / queued.seconds).toFixed(0)}%`;
	console.log(
		`Orders a second: ${rate(local)} on ${threads} threads, ${rate(queued)} on ${threads} workers (${share})`,
	);
	for (const { file = '' } of local.outcomes) {
		const [ours, theirs] = await Promise.all(['local', 'queued'].map((name) => readFile(join(folder, name, file))));
		if (!ours.equals(theirs)) throw new Error(`${file} differs.`);
	}
	console.log('All models are the same, byte for byte.');
}

if (flags.help) console.log(USAGE);
else {
	// As BullMQ advises for production.
	const server = await RedisServer.open(['--appendonly', 'yes']);
	const scratch = await mkdtemp(join(tmpdir(), 'gltf-transform-pack-queue-'));
	try {
		if (!positionals.length) await (flags.boxes ? writeBoxes : writeCatalog)(join(scratch, 'catalog'));
		await bench(scratch, positionals[0] ?? join(scratch, 'catalog'), server);
	} finally {
		await Promise.all([server.dispose(), rm(scratch, { recursive: true, force: true })]);
	}
}
