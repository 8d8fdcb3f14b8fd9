// Starts a worker from the embedded script, in Node or in a browser. No file is loaded, so no bundler needs to know.
import { WORKER_SCRIPT } from '../generated/worker-script.js';
import { coresWithinQuota } from './cpu-quota.js';
import type { Reply, Request } from './serve.js';

export interface WorkerHandle {
	send(request: Request): void;
	stop(): void;
}

export interface Platform {
	cores: number;
	spawn(onReply: (reply: Reply) => void): WorkerHandle;
}

const importBuiltIn = <T>(name: string): Promise<T> =>
	import(/* @vite-ignore */ /* webpackIgnore: true */ `node:${name}`);

async function nodePlatform(): Promise<Platform> {
	const threads = await importBuiltIn<typeof import('node:worker_threads')>('worker_threads');
	const os = await importBuiltIn<typeof import('node:os')>('os');
	const listen = `const port = require('node:worker_threads').parentPort;
		port.on('message', engine.serve((reply) => port.postMessage(reply)));`;
	return {
		cores: coresWithinQuota(
			os.availableParallelism(),
			(await importBuiltIn<typeof import('node:fs')>('fs')).readFileSync,
		),
		spawn(onReply) {
			// The host's flags, such as --input-type or a loader, are not meant for this script.
			const worker = new threads.Worker(`${WORKER_SCRIPT}\n${listen}`, { eval: true, execArgv: [] });
			worker.on('message', onReply).on('error', (error) => onReply({ error }));
			return { send: (request) => worker.postMessage(request), stop: () => void worker.terminate() };
		},
	};
}

function browserPlatform(): Platform {
	const listen =
		'const handle = engine.serve((reply) => postMessage(reply)); onmessage = (event) => handle(event.data);';
	return {
		cores: navigator.hardwareConcurrency || 2,
		spawn(onReply) {
			const url = URL.createObjectURL(new Blob([WORKER_SCRIPT, '\n', listen], { type: 'text/javascript' }));
			const worker = new Worker(url);
			worker.onmessage = (event) => onReply(event.data);
			worker.onerror = (event) => onReply({ error: new Error(event.message || 'A worker could not be started.') });
			const stop = (): void => {
				worker.terminate();
				URL.revokeObjectURL(url);
			};
			return { send: (request) => worker.postMessage(request), stop };
		},
	};
}

export async function currentPlatform(): Promise<Platform> {
	return typeof Worker === 'undefined' ? nodePlatform() : browserPlatform();
}
