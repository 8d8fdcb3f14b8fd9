// A small shop in a folder, and the real command's batches and workers for it.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { queueName } from '../../cli/queue/names.js';
import { hashOf } from '../../cli/queue/wire.js';
import { itemsToDocument } from '../../fixtures/document.js';
import { ball, cuboid, lBracket } from '../../fixtures/shapes/index.js';
import { BIN, run } from '../cli/run-bin.js';
import { io } from '../transforms/routes.js';
import { printed, startRedis } from './redis.js';

export const ORDERS = 12;
export const FLAGS = ['--cartons', 'cartons.csv', '--effort', 'fast', '--clearance', '2mm'];

const model = (item) => io.writeBinary(itemsToDocument([item]));
const rowsOf = (k) => `N${k},cube.glb,${1 + (k % 3)}\nN${k},${k % 2 ? 'bracket' : 'ball'}.glb,${1 + (k % 4)}`;
const FILES = {
	'cube.glb': await model(cuboid([0.06, 0.05, 0.04])),
	'bracket.glb': await model(lBracket({ size: [0.1, 0.1, 0.04], thickness: 0.02 })),
	'ball.glb': await model(ball({ radius: 0.03 })),
	'cartons.csv': 'name,width (cm),height (cm),depth (cm),cost\nSmall,22,15,15,1\nLarge,30,20,20,2',
	'orders.csv': `order,file,quantity\n${Array.from({ length: ORDERS }, (_, k) => rowsOf(k)).join('\n')}`,
	'one.csv': `order,file,quantity\n${rowsOf(1)}`,
};

export function openShop({ onTestFinished }, files = {}) {
	const folder = mkdtempSync(join(tmpdir(), 'pack-queue-'));
	for (const [name, content] of Object.entries({ ...FILES, ...files })) writeFileSync(join(folder, name), content);
	const programs = [];
	onTestFinished(async () => {
		for (const { child } of programs) child.kill('SIGKILL');
		await Promise.all(programs);
		rmSync(folder, { recursive: true, force: true });
	});
	const start = (program, ...args) => programs[programs.push(run(program, args, folder)) - 1];
	const command = (...args) => start(process.execPath, BIN, ...args);
	const at = (...names) => join(folder, ...names);
	/** Each file's checksum. Reports count without their timings. */
	const contents = (name) =>
		Object.fromEntries(readdirSync(at(name)).map((file) => [file, hashOf(timeless(at(name, file)))]));
	return { folder, at, start, command, contents };
}

function timeless(path) {
	if (path.endsWith('.html')) return readFileSync(path, 'utf8').replace(/id="plan-data">.*/, '');
	if (!path.endsWith('.json')) return readFileSync(path);
	const { timings, history, checksums, ...report } = JSON.parse(readFileSync(path, 'utf8'));
	return JSON.stringify([report, checksums.inputs, checksums.model]);
}

/** A shop with a Redis of its own. */
export async function openQueuedShop(context, { files = {}, ...server } = {}) {
	const redis = await startRedis(context, server);
	const shop = openShop(context, files);
	const queue = new Queue(queueName(), { connection: redis.client }).on('error', () => {});
	const submit = (list, output, ...flags) => shop.command(list, output, ...FLAGS, '--queue', redis.url, ...flags);
	const worker = () => shop.command('--worker', '--queue', redis.url, '--threads', '1');
	const readyWorker = async () => {
		const program = worker();
		await printed(program, /Working for/);
		// In a list, or the caller would wait for its end.
		return [program];
	};
	return { ...shop, redis, queue, submit, worker, readyWorker };
}

let local: Promise<Record<string, string>> | undefined;

/** The folder that `orders.csv` gives with no queue. */
export function localContents(context) {
	local ??= (async () => {
		const { command, contents } = openShop(context);
		const { status, stderr } = await command('orders.csv', 'packed', ...FLAGS);
		if (status !== 0) throw new Error(stderr);
		return contents('packed');
	})();
	return local;
}

export async function until(isMet) {
	while (!(await isMet())) await sleep(20);
}

/** Stops a worker as a supervisor would, and lists the orders that it packed. */
export async function ordersPackedBy(worker) {
	worker.child.kill('SIGTERM');
	const { status, stdout, stderr } = await worker;
	if (status !== 0) throw new Error(`The worker's status was ${status}: ${stderr}`);
	return [...stdout.matchAll(/^Order "(.*)"/gm)].map(([, order]) => order);
}
