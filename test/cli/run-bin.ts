import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const inProject = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const BIN = inProject('dist/cli/bin.js');
export const STOCK_CLI = inProject('node_modules/@gltf-transform/cli/bin/cli.js');
/** Node's flags that make the command draw its progress bar. */
export const AS_ON_A_TERMINAL = ['--import', 'data:text/javascript,process.stderr.isTTY=true;process.env.TERM="xterm"'];

/** Starts a program. The promise is for its end, and `child` is the running process. */
export function run(command: string, args: string[], cwd: string) {
	const child = spawn(command, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
	const output = { stdout: '', stderr: '' };
	for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
	const end = new Promise((resolve, reject) => {
		child.on('error', reject).on('close', (status) => resolve({ status, ...output }));
	});
	return Object.assign(end, { child });
}

export const runBin = (cwd: string, ...args: string[]) =>
	run(process.execPath, [BIN, '--effort', 'fast', ...args], cwd);
