// Starts a worker from the embedded script, in Node or in a browser. No file is loaded, so no bundler needs to know.
import { WORKER_SCRIPT } from '../generated/worker-script.js';
import { coresWithinQuota } from './cpu-quota.js';
import type { Boot, Reply, Request } from './protocol.js';

export interface WorkerHandle {
	send(message: Boot | Request): void;
	/** Whether the worker keeps the process from ending. */
	holdProcess(holds: boolean): void;
	stop(): void;
}

export interface Platform {
	cores: number;
	sharesMemory: boolean;
	/** The death of the worker arrives as a reply with an error. */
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
		sharesMemory: true,
		spawn(onReply) {
			// The host's flags, such as --input-type or a loader, are not meant for this script.
			const worker = new threads.Worker(`${WORKER_SCRIPT}\n${listen}`, { eval: true, execArgv: [] });
			worker.on('message', onReply).on('error', (error) => onReply({ error }));
			worker.on('messageerror', (error) => onReply({ error }));
			worker.on('exit', (code) => onReply({ error: new Error(`it ended without a word, with code ${code}`) }));
			return {
				send: (message) => worker.postMessage(message),
				holdProcess: (holds) => (holds ? worker.ref() : worker.unref()),
				stop: () => void worker.terminate(),
			};
		},
	};
}

function browserPlatform(): Platform {
	const listen =
		'const handle = engine.serve((reply) => postMessage(reply)); onmessage = (event) => handle(event.data);';
	return {
		cores: navigator.hardwareConcurrency || 2,
		sharesMemory: globalThis.crossOriginIsolated === true,
		spawn(onReply) {
			const url = URL.createObjectURL(new Blob([WORKER_SCRIPT, '\n', listen], { type: 'text/javascript' }));
			const worker = new Worker(url);
			worker.onmessage = (event) => onReply(event.data);
			worker.onerror = (event) => onReply({ error: new Error(event.message || 'it could not be started') });
			worker.onmessageerror = () => onReply({ error: new Error('its answer could not be read') });
			const stop = (): void => {
				worker.terminate();
				URL.revokeObjectURL(url);
			};
			return { send: (message) => worker.postMessage(message), holdProcess: () => {}, stop };
		},
	};
}

export async function currentPlatform(): Promise<Platform> {
	return typeof Worker === 'undefined' ? nodePlatform() : browserPlatform();
}
