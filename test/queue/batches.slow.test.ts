// The tests run at once, as most of their time is spent waiting for BullMQ's locks and retries.
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, test } from 'vitest';
import { packOrders, startWorker } from '../../cli/orders/index.js';
import { printed } from './redis.js';
import { FLAGS, localContents, ORDERS, openQueuedShop, ordersPackedBy, until } from './shop.js';

const WINDOW = { noWorker: 4, oneThread: 6 };

describe.concurrent('a queued batch writes the same folder as a local one', () => {
	test('after a worker is killed', async (context) => {
		const { submit, worker, queue, contents } = await openQueuedShop(context);
		const batch = submit('orders.csv', 'packed');
		await until(async () => (await queue.getWaitingCount()) === WINDOW.noWorker);
		const victim = worker();
		await until(() => queue.getActiveCount());
		victim.child.kill('SIGKILL');
		await victim;
		const [{ data }] = await queue.getActive();
		const heir = worker();
		context.expect((await batch).status).toBe(0);
		context.expect(contents('packed')).toEqual(await localContents(context));
		context.expect(await ordersPackedBy(heir)).toContain(data.order);
	});

	test.for([
		['keeps its data', ['--appendonly', 'yes', '--appendfsync', 'always']],
		['loses its data', []],
	])('after the restart of a Redis that %s', async ([_, flags], context) => {
		const { submit, worker, redis, contents } = await openQueuedShop(context, { flags });
		const [packer, batch] = [worker(), submit('orders.csv', 'packed')];
		await printed(batch, /Order "/);
		await Promise.all([printed(batch, /Lost Redis/), printed(packer, /Lost Redis/), redis.stop('SIGKILL')]);
		await redis.start();
		const { status, stderr } = await batch;
		context.expect([status, stderr.match(/Lost Redis|\d is back/g)?.length]).toEqual([0, 2]);
		context.expect(contents('packed')).toEqual(await localContents(context));
		if (flags.length) context.expect(await ordersPackedBy(packer)).toHaveLength(ORDERS);
	});

	test('after Redis has been frozen, which both sides say', async (context) => {
		const { submit, worker, redis, contents } = await openQueuedShop(context);
		const [packer, batch] = [worker(), submit('orders.csv', 'packed')];
		await printed(batch, /Order "/);
		redis.signal('SIGSTOP');
		await Promise.all([printed(batch, /Lost Redis/), printed(packer, /Lost Redis/)]);
		redis.signal('SIGCONT');
		context.expect((await batch).status).toBe(0);
		context.expect(contents('packed')).toEqual(await localContents(context));
	});

	test('after the submitter is killed and run again, and nothing is packed twice', async (context) => {
		const { at, submit, worker, queue, redis, contents } = await openQueuedShop(context);
		const [packer, first] = [worker(), submit('orders.csv', 'packed')];
		await printed(first, /Order "/);
		first.child.kill('SIGKILL');
		await first;
		// As a kill in the middle of a write would leave.
		writeFileSync(at('packed/.pack-0123456789ab.tmp'), 'glTF');
		await until(async () => !(await queue.getJobCountByTypes('waiting', 'active')));
		const [key] = await redis.client.keys('*:results:*');
		context.expect(await redis.client.hlen(key)).toBeGreaterThan(0);
		context.expect(await redis.client.hlen(key)).toBeLessThanOrEqual(WINDOW.oneThread + 1);
		context.expect(await redis.client.ttl(key)).toBeGreaterThan(0);

		const { status, stdout } = await submit('orders.csv', 'packed');
		context.expect([status, stdout]).toEqual([0, context.expect.stringContaining('kept from an earlier run')]);
		context.expect(contents('packed')).toEqual(await localContents(context));
		context.expect(await ordersPackedBy(packer)).toHaveLength(ORDERS);
	});

	test('beside another, from code, with each mesh sent once and nothing left for good', async (context) => {
		const { expect } = context;
		const { at, redis, queue, contents } = await openQueuedShop(context);
		const [packed, depths, transfers] = [[], [], []];
		// ioredis cannot start a monitor while other commands run, such as those with which a queue opens.
		await queue.getWaitingCount();
		await redis.client.ping();
		const monitor = await redis.client.monitor();
		context.onTestFinished(() => monitor.disconnect());
		monitor.on('monitor', (_, [name, key]) => /^[gs]et$/.test(name) && key.includes(':mesh:') && transfers.push(name));
		const worker = await startWorker({ queue: redis.url, threads: 1, onOrder: ({ order }) => packed.push(order) });
		context.onTestFinished(worker.close);
		const onOrder = () => depths.push(queue.getJobCountByTypes('waiting', 'active'));
		const options = { queue: redis.url, cartons: at('cartons.csv'), effort: 'fast', clearance: '2mm', onOrder };
		const first = packOrders(at('orders.csv'), at('a'), options);
		await until(() => packed.length);
		await Promise.all([first, packOrders(at('orders.csv'), at('b'), options)]);
		await worker.close();
		expect([contents('a'), contents('b')]).toEqual(Array(2).fill(await localContents(context)));
		expect(packed).toHaveLength(2 * ORDERS);
		expect(Math.max(...(await Promise.all(depths)))).toBeLessThanOrEqual(2 * WINDOW.oneThread);

		const keys = await redis.client.keys('*');
		const lives = await Promise.all(keys.map((key) => redis.client.ttl(key)));
		const lasting = keys.filter((_, k) => lives[k] === -1).map((key) => key.split(':').at(-1));
		expect(lasting.filter((name) => !['events', 'id', 'meta', 'marker'].includes(name))).toEqual([]);
		expect(Math.max(...lives)).toBeLessThanOrEqual(600);
		expect(await redis.client.xlen(queue.toKey('events'))).toBeLessThan(5);
		// Only the ball is too large to travel inside its job. It has two arrays.
		expect(transfers).toEqual(['set', 'set', 'get', 'get']);
	});

	test('from a catalog of sizes and models, with rates and rules', async (context) => {
		const files = {
			'catalog.csv': [
				'sku,file,length (cm),width (cm),height (cm),diameter (cm),weight (g),fragile,ships alone',
				'007,,,,8,5,300,,',
				'EGGS,,12,8,5,,400,yes,',
				'PAN,,20,14,4,,900,,yes',
				'CUBE,cube.glb,,,,,700,,',
			].join('\n'),
			'rates.csv': 'weight (kg),price\n1,4\n2,5\n9,20',
			'skus.csv': 'order,sku,quantity\nA,007,2\nA,EGGS,1\nA,PAN,1\nB,CUBE,4\nC,7,1',
		};
		const { at, submit, worker, command, contents } = await openQueuedShop(context, { files });
		worker();
		const flags = ['--catalog', 'catalog.csv', '--overflow', '--rates', 'rates.csv', '--dim-divisor', '5000cm'];
		await Promise.all([submit('skus.csv', 'a', ...flags), command('skus.csv', 'b', ...FLAGS, ...flags)]);
		context.expect(contents('a')).toEqual(contents('b'));
		// The pan goes alone, and two light parcels of cubes cost less than one heavy.
		context
			.expect(readFileSync(at('a/summary.csv'), 'utf8'))
			.toMatch(/\nA,packed,4,0,2,.*\r\nB,packed,4,0,2,.*\r\nC,failed/);
	});

	test('with its plans, warnings, failures and exit status', async (context) => {
		const rows = [
			'A,ball.glb,2,',
			'B,missing.glb,1,',
			'C,cube.glb,1,in',
			'D,ball.glb,1,mm',
			'D,cube.glb,1,',
			'=E,ball.glb,x,',
		];
		const files = { 'mixed.csv': `order,file,quantity,unit\n${rows.join('\n')}` };
		const { submit, worker, command, contents } = await openQueuedShop(context, { files });
		worker();
		const flags = ['--report', 'plan.html', '--animate', '--max-aspect', 'Infinity'];
		const ends = await Promise.all([submit('mixed.csv', 'a', ...flags), command('mixed.csv', 'b', ...FLAGS, ...flags)]);
		const said = ({ status, stderr }) => [
			status,
			...stderr
				.split('\n')
				.filter((line) => !/No worker/.test(line))
				.sort(),
		];
		context.expect(said(ends[0])).toEqual(said(ends[1]));
		context.expect(contents('a')).toEqual(contents('b'));
		context.expect(Object.keys(contents('a'))).toContain('A.plan.html');
	});
});

describe.concurrent('SIGTERM', () => {
	test('makes a worker return a long order, with its attempts untouched', async (context) => {
		const { command, redis, readyWorker, queue } = await openQueuedShop(context);
		const [packer] = await readyWorker();
		command('one.csv', 'packed', '--queue', redis.url, '--time-limit', '600');
		await until(() => queue.getActiveCount());
		context.expect(await ordersPackedBy(packer)).toEqual([]);
		const jobs = await queue.getJobs(['waiting', 'delayed']);
		context.expect(jobs.map(({ data, attemptsMade }) => [data.order, attemptsMade])).toEqual([['N1', 0]]);
	});

	test('makes a submitter take back its orders, which it has said that no worker takes', async (context) => {
		const { submit, queue, at } = await openQueuedShop(context);
		const batch = submit('orders.csv', 'packed');
		await printed(batch, /No worker is on the queue at redis:.*--worker/);
		context.expect(await queue.getWaitingCount()).toBe(WINDOW.noWorker);
		batch.child.kill('SIGTERM');
		context.expect((await batch).status).toBe(130);
		context.expect(await queue.getWaitingCount()).toBe(0);
		context.expect(readFileSync(at('packed/summary.csv'), 'utf8').match(/,pending,/g)).toHaveLength(ORDERS);
	});

	test('ends a submitter and a worker while Redis is away', async (context) => {
		const { submit, readyWorker, queue, redis } = await openQueuedShop(context);
		await queue.pause();
		const [packer] = await readyWorker();
		const batch = submit('orders.csv', 'packed');
		await printed(batch, /is paused/);
		await Promise.all([printed(batch, /Lost Redis/), redis.stop()]);
		batch.child.kill('SIGTERM');
		context.expect([await ordersPackedBy(packer), (await batch).status]).toEqual([[], 130]);
	});
});
