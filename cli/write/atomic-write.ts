import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { writing } from '../failures.js';

/** Of a file while it is being written. */
export const TEMPORARY_NAME = /^\.pack-[0-9a-f]{12}\.tmp$/;

export interface OutputFile {
	path: string;
	/** The content, in order. */
	pieces: readonly Uint8Array[];
}

/** Finds out before a long search whether its result could be saved. */
export function checkWritable(path: string): void {
	writing(path, () => {
		const existing = fs.statSync(path, { throwIfNoEntry: false });
		if (existing && !existing.isFile())
			throw new Error(existing.isDirectory() ? 'it is a folder' : 'it is not a regular file');
		if (existing) fs.accessSync(path, fs.constants.W_OK);
		let folder = dirname(resolve(path));
		while (!fs.existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
		if (!fs.statSync(folder).isDirectory()) throw new Error('a part of the path is not a folder');
		fs.accessSync(folder, fs.constants.W_OK);
	});
}

/**
 * Writes each file in full under a temporary name, and only then renames them all, in order. Whenever the process
 * fails or is killed, each path has either its old content or its new. It is synchronous, so that no signal handler
 * runs in between.
 */
export function writeAtomically(files: readonly OutputFile[]): void {
	const staged: { path: string; temporary: string; target: string }[] = [];
	const newFolders: string[] = [];
	try {
		for (const { path, pieces } of files) {
			writing(path, () => {
				// Writing through a link keeps the link.
				const existing = fs.statSync(path, { throwIfNoEntry: false });
				const target = existing ? fs.realpathSync(path) : resolve(path);
				const missing: string[] = [];
				for (let at = dirname(target); !fs.existsSync(at) && at !== dirname(at); at = dirname(at)) missing.unshift(at);
				newFolders.push(...missing);
				fs.mkdirSync(dirname(target), { recursive: true });

				const temporary = join(dirname(target), `.pack-${randomBytes(6).toString('hex')}.tmp`);
				staged.push({ path, temporary, target });
				writeDurably(temporary, pieces, existing?.mode);
			});
		}
		for (const { path, temporary, target } of staged) writing(path, () => fs.renameSync(temporary, target));
	} catch (error) {
		for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
		for (const folder of newFolders.reverse()) {
			if (fs.existsSync(folder) && !fs.readdirSync(folder).length) fs.rmdirSync(folder);
		}
		throw error;
	}
}

function writeDurably(path: string, pieces: readonly Uint8Array[], mode: number | undefined): void {
	const descriptor = fs.openSync(path, 'wx');
	try {
		if (mode !== undefined) fs.fchmodSync(descriptor, mode);
		for (const piece of pieces) fs.writeFileSync(descriptor, piece);
		fs.fsyncSync(descriptor);
	} finally {
		fs.closeSync(descriptor);
	}
}
