// BullMQ and ioredis are optional peers, and are loaded only for a queue.
import { PackError } from '../../src/api/errors.js';

export type BullMq = typeof import('bullmq');
export type IoRedis = typeof import('ioredis');

export async function loadPeers(): Promise<{ bullmq: BullMq; ioredis: IoRedis }> {
	return { bullmq: await load<BullMq>('bullmq'), ioredis: await load<IoRedis>('ioredis') };
}

async function load<Module>(name: string): Promise<Module> {
	try {
		// The name is a variable, so bundlers leave it alone; the comments stop their warnings.
		return await import(/* @vite-ignore */ /* webpackIgnore: true */ /* turbopackIgnore: true */ name);
	} catch (error) {
		if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
		const advice = 'Install it beside gltf-transform-pack: npm install bullmq ioredis';
		throw new PackError('QUEUE_UNAVAILABLE', `--queue needs the package ${name}. ${advice}`, { cause: error });
	}
}
