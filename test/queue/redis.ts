import { spawnSync } from 'node:child_process';
import { Redis } from 'ioredis';
import { RedisServer } from '../../fixtures/redis-server.js';
import { need } from '../prerequisites.js';

export const isInstalled = (program, flag) => spawnSync(program, [flag]).status === 0;

/** Resolves when a program that `run` started has printed this, from now on. */
export function printed(program, pattern) {
	return new Promise((resolve, reject) => {
		let text = '';
		for (const stream of [program.child.stdout, program.child.stderr]) {
			stream.on('data', (more) => {
				text += more;
				if (pattern.test(text)) resolve(text);
			});
		}
		program.then((end) => reject(new Error(`It ended without printing ${pattern}:\n${end.stdout}${end.stderr}`)));
	});
}

/** A server for one test, with a `client`. */
export async function startRedis(context, { flags = [], password = undefined } = {}) {
	need(context, 'redis', isInstalled('redis-server', '--version'), 'For the queue: apt-get install redis-server');
	const server = await RedisServer.open(password ? [...flags, '--requirepass', password] : flags);
	const client = new Redis(server.port, '127.0.0.1', { password, maxRetriesPerRequest: null }).on('error', () => {});
	context.onTestFinished(async () => {
		client.disconnect();
		await server.dispose();
	});
	return Object.assign(server, { client });
}
