/** What a real worker does in place of its task. */
export const DEATHS = {
	'an error': 'throw new Error("Boom")',
	'a silent exit': 'process.exit(0)',
	'lack of memory': 'for (const kept = []; ; ) kept.push(Array(1e5).fill(kept.length))',
};

/** Node's flags that make the first worker to be given `task` die, and no other. */
export function dyingAt(task, death) {
	const sabotage = `const { parentPort, workerData } = require('node:worker_threads');
		parentPort.on('message', ({ task }) => {
			if (task === '${task}' && !Atomics.exchange(workerData, 0, 1)) { parentPort.postMessage = () => {}; ${death} }
		});`;
	const preload = `import threads from 'node:worker_threads';
		import { syncBuiltinESMExports } from 'node:module';
		const workerData = new Int32Array(new SharedArrayBuffer(4));
		threads.Worker = class extends threads.Worker {
			constructor(script, options) {
				const resourceLimits = { maxOldGenerationSizeMb: 48 };
				super(${JSON.stringify(sabotage)} + script, { ...options, workerData, resourceLimits });
			}
		};
		syncBuiltinESMExports();`;
	return ['--import', `data:text/javascript,${encodeURIComponent(preload)}`];
}
