import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { Worker } from 'bullmq';
import { describe, test } from 'vitest';
import { Answers } from '../../cli/queue/answers.js';
import { submissionOf } from '../../cli/queue/job.js';
import { buildVersion, queueName } from '../../cli/queue/names.js';
import { hashOf } from '../../cli/queue/wire.js';
import { freePort } from '../../fixtures/redis-server.js';
import { cuboid } from '../../fixtures/shapes/index.js';
import { BIN, inProject, STOCK_CLI } from '../cli/run-bin.js';
import { need } from '../prerequisites.js';
import { DEATHS, dyingAt } from '../runtime/dying-worker.js';
import { isInstalled, printed } from './redis.js';
import { FLAGS, openQueuedShop, openShop, ordersPackedBy, until } from './shop.js';

const PASSWORD = 'open/sesame@#42';
const withPassword = (url, password) => url.replace('//', `//:${encodeURIComponent(password)}@`);

/** The built package with another version, and only these of the packages that are installed. */
function installCopy({ at }, version, packages) {
	cpSync(inProject('dist'), at('copy/dist'), { recursive: true });
	const manifest = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
	writeFileSync(at('copy/package.json'), JSON.stringify({ ...manifest, version }));
	mkdirSync(at('copy/node_modules'));
	for (const name of ['@gltf-transform', ...Object.keys(manifest.dependencies), ...packages]) {
		symlinkSync(inProject(`node_modules/${name}`), at('copy/node_modules', name));
	}
	return at('copy/dist/cli/bin.js');
}

async function expectOneLine({ expect }, program, pattern) {
	const { status, stdout, stderr } = await program;
	const results = stdout.replace(/^.*\.csv: Read .*\n/gm, '');
	expect([status, results, stderr.split('\n')]).toEqual([1, '', [expect.stringMatching(pattern), '']]);
	expect(stderr).not.toContain('sesame');
}

describe.concurrent('one clear line', () => {
	test('with no Redis, and no folder is made', async (context) => {
		const { command, at } = openShop(context);
		const url = withPassword(`redis://127.0.0.1:${await freePort()}`, PASSWORD);
		await expectOneLine(context, command('one.csv', 'packed', '--queue', url), /Redis at .*: nothing listens there/);
		await expectOneLine(context, command('--worker', '--queue', url), /nothing listens there/);
		context.expect(existsSync(at('packed'))).toBe(false);
	});

	test('with no BullMQ, which a local batch does not need', async (context) => {
		const shop = openShop(context);
		const batch = [process.execPath, installCopy(shop, '0.1.0', []), 'one.csv', 'packed', ...FLAGS];
		const url = `redis://127.0.0.1:${await freePort()}`;
		await expectOneLine(context, shop.start(...batch, '--queue', url), /npm install bullmq ioredis/);
		context.expect((await shop.start(...batch)).status).toBe(0);
	});

	test('with a wrong password, none, or a database that is not there', async (context) => {
		const { command, redis } = await openQueuedShop(context, { password: PASSWORD });
		const batch = (url, ...flags) => command('one.csv', 'packed', '--queue', url, ...flags);
		await expectOneLine(context, batch(withPassword(redis.url, 'sesame')), /password or user is wrong/);
		await expectOneLine(context, command('--worker', '--queue', redis.url), /needs a password/);
		await expectOneLine(context, batch(`${withPassword(redis.url, PASSWORD)}/99`), /DB index is out of range/);
		context.expect((await batch(withPassword(redis.url, 'sesame'), '--verbose')).stderr).not.toContain('sesame');
	});

	test('when Redis is full', async (context) => {
		const { submit, redis, at } = await openQueuedShop(context);
		await redis.client.config('SET', 'maxmemory', '1');
		const { status, stderr } = await submit('orders.csv', 'packed');
		context.expect([status, stderr]).toEqual([1, context.expect.stringMatching(/error: .*out of memory\.\n$/)]);
		context.expect(readFileSync(at('packed/summary.csv'), 'utf8')).not.toMatch(/failed/);
	});

	test('when the workers are of another version', async (context) => {
		const shop = await openQueuedShop(context);
		const bin = installCopy(shop, '9.9.9', ['bullmq', 'ioredis']);
		const other = shop.start(process.execPath, bin, '--worker', '--queue', shop.redis.url);
		await printed(other, /Working for/);
		await expectOneLine(context, shop.submit('one.csv', 'packed'), /version "9\.9\.9\+\w+", and refuse orders of "\d/);
		context.expect(await ordersPackedBy(other)).toEqual([]);
	});
});

test.concurrent('over TLS, with the URL in a variable, the password is in no output and no key', async (context) => {
	need(context, 'redis', isInstalled('openssl', 'version'), 'For the queue over TLS: apt-get install openssl');
	const [{ at, start }, port] = [openShop(context), await freePort()];
	const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem';
	await start('openssl', ...request.split(' '), '-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1');
	const flags = ['--tls-port', String(port), '--tls-auth-clients', 'no', '--appendonly', 'yes'];
	flags.push('--tls-cert-file', at('cert.pem'), '--tls-key-file', at('key.pem'));
	const { redis } = await openQueuedShop(context, { flags, password: PASSWORD });
	const url = withPassword(`rediss://127.0.0.1:${port}/2`, PASSWORD);
	const node = (...variables) => ['env', `URL=${url}`, ...variables, process.execPath];
	const batch = [BIN, 'one.csv', 'packed', ...FLAGS, '--report', 'plan.html', '--queue', 'env:URL'];
	await expectOneLine(context, start(...node(), ...batch), /certificate is not trusted/);

	const trusting = node('NODE_EXTRA_CA_CERTS=cert.pem');
	const worker = start(
		...trusting,
		STOCK_CLI,
		'pack',
		'--worker',
		'--queue',
		'env:URL',
		'--config',
		inProject('config.mjs'),
	);
	const end = await start(...trusting, ...batch);
	context.expect([end.status, await ordersPackedBy(worker)]).toEqual([0, ['N1']]);
	await redis.stop();
	const stored = [at('packed'), `${redis.folder}/appendonlydir`].flatMap((folder) =>
		readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`, 'latin1')),
	);
	context.expect(stored.join()).toContain('"order":"N1"');
	context.expect(JSON.stringify([stored, end, await worker]).includes('sesame')).toBe(false);
});

describe.concurrent('an order whose worker fails', () => {
	test('is tried again', async (context) => {
		const { start, submit, redis } = await openQueuedShop(context);
		const flags = dyingAt('exactShape', DEATHS['an error']);
		const worker = start(process.execPath, ...flags, BIN, '--worker', '--queue', redis.url);
		context.expect((await submit('one.csv', 'packed')).status).toBe(0);
		context.expect(await ordersPackedBy(worker)).toEqual(['N1']);
		context.expect((await worker).stderr).toMatch(/Order "N1": A worker thread failed.*Boom/);
	});

	test('every time is reported, and the rest go on', async (context) => {
		const files = { 'two.csv': 'order,file\nBad,cube.glb\nGood,cube.glb' };
		const { submit, worker, redis, queue, at } = await openQueuedShop(context, { files });
		const batch = submit('two.csv', 'packed');
		await until(async () => (await queue.getWaitingCount()) === 2);
		// It fails the first order as often as it comes, and puts the other off for the real worker.
		const broken = new Worker(queueName(), null, { connection: redis.client });
		let tries = 0;
		const held = [];
		while (tries < 3) {
			const job = await broken.getNextJob('token');
			if (job?.data.order === 'Bad') await job.moveToFailed(new Error(`Fault ${++tries}.`), 'token', false);
			else if (job) held.push(job);
		}
		await held[0].moveToWait('token');
		await broken.close();
		worker();
		context.expect((await batch).status).toBe(1);
		const summary = readFileSync(at('packed/summary.csv'), 'utf8');
		context.expect(summary).toMatch(/Bad,failed,.*gave up on it: Fault 3\..*\r\nGood,packed/);
		context.expect(await queue.getFailedCount()).toBe(0);
	});
});

test.concurrent('a worker takes a job as data, within the limits', async (context) => {
	const { worker, queue, redis, at } = await openQueuedShop(context);
	const packer = worker();
	const batch = hashOf('test');
	const answers = new Answers(redis.client, batch);
	const { positions, indices } = cuboid([1, 1, 1]);
	const box = { positions, indices };
	const jobOf = (items, options = {}) =>
		submissionOf(batch, 'X', { items, options: { effort: 'fast', ...options } }).data;
	let count = 0;
	const outcomeOf = async (data) => {
		const job = await queue.add('order', data, { jobId: `j${count++}`, attempts: 3 });
		await until(async () => (await job.isFailed()) || (await job.isCompleted()));
		const { failedReason, attemptsMade } = await queue.getJob(job.id);
		context.expect(attemptsMade).toBe(1);
		const answer = await answers.get(job.id);
		return failedReason ?? answer?.error?.message ?? answer;
	};
	const huge = { type: 'Float32Array', bytes: 3e9, parts: [] };
	const plain = jobOf([box]);
	for (const [data, message] of [
		[{ ...plain, version: '0.0.1' }, `of version ${buildVersion()}, and refuses an order of version "0.0.1"`],
		['cube.glb', 'a job is not an order'],
		[{ ...plain, batch: 'workers' }, 'no batch'],
		[{ ...plain, call: { value: {}, arrays: [huge] } }, 'limit of 2.1 GB'],
		[
			{ ...plain, call: { value: {}, arrays: [{ ...huge, bytes: 12, parts: [at('cube.glb')] }] } },
			'hashes of its parts',
		],
		[jobOf([{ path: at('cube.glb') }]), 'positions must be a typed array'],
		[jobOf([box], { cartons: at('cartons.csv') }), 'cartons must be'],
		[jobOf(Array(50_001).fill(box)), 'the limit is 50000'],
		[jobOf([{ positions, indices: Uint8Array.of(0, 1, 200) }]), 'index 200 is beyond'],
	]) {
		context.expect(await outcomeOf(data)).toContain(message);
	}
	const { result, warnings } = await outcomeOf(jobOf([box], { output: at('out.glb') }));
	context
		.expect([result.poses.length, warnings, existsSync(at('out.glb'))])
		.toEqual([1, ['There is no option "output", so it is ignored.'], false]);
	context.expect(await ordersPackedBy(packer)).toEqual(['X']);
});
