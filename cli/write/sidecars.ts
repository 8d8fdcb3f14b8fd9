import { createHash } from 'node:crypto';
import { lstat, readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import type { Resource } from '../gltf-file.js';
import { decodeUri } from '../read/resources.js';
import type { OutputFile } from './atomic-write.js';

/** Leaves a folder, names a drive or a scheme, is hidden, or is no file name on some system. */
const UNSAFE_NAME = /^$|^\.|[\p{Cc}<>:"|?*]/u;

/**
 * Finds places for the buffers and images of a `.gltf` file. They are always inside its folder, and never replace a
 * file with other content: the old output may still need that, and a URI must not be a way to overwrite things.
 */
export class Sidecars {
	readonly files: OutputFile[] = [];
	private readonly folder: string;
	/** By path in lower case, as some file systems ignore case. Null for the output itself and the reports. */
	private readonly claimed = new Map<string, OutputFile | null>();

	constructor(output: string, otherOutputs: readonly string[]) {
		this.folder = dirname(resolve(output));
		for (const path of [output, ...otherOutputs]) this.claimed.set(resolve(path).toLowerCase(), null);
	}

	/** Returns the URI to write. It is the old one wherever that can be. */
	async place({ bytes, path: source }: Resource, uri: string): Promise<string> {
		const decoded = decodeUri(uri);
		const isOutput = this.claimed.get(source?.toLowerCase() ?? '') === null;
		if (source === resolve(this.folder, decoded) && !isOutput) return uri;

		const given = decoded.split(/[\\/]/).filter((name) => name !== '.');
		const isSafe = given.length > 0 && !given.some((name) => UNSAFE_NAME.test(name)) && (await this.staysInside(given));
		const folders = isSafe ? given.slice(0, -1) : [];
		const name = isSafe ? given[folders.length] : safeName(given.at(-1) ?? '');
		const stem = basename(name, extname(name));
		for (let attempt = 0; ; attempt++) {
			const tag = attempt && createHash('sha256').update(bytes).update(String(attempt)).digest('hex').slice(0, 8);
			const names = [...folders, tag ? `${stem}-${tag}${extname(name)}` : name];
			if (!(await this.claim(join(this.folder, ...names), bytes))) continue;
			return names.join('/') === decoded ? uri : names.map(encodeURIComponent).join('/');
		}
	}

	/** False if a folder on the way is a link, which could lead anywhere, or a file. */
	private async staysInside(names: readonly string[]): Promise<boolean> {
		let path = await realpath(this.folder).catch(() => this.folder);
		for (const name of names.slice(0, -1)) {
			path = join(path, name);
			const entry = await lstat(path).catch(() => undefined);
			if (entry && !entry.isDirectory()) return false;
		}
		return true;
	}

	/** Whether the path holds these bytes, or will. */
	private async claim(path: string, bytes: Uint8Array): Promise<boolean> {
		const rival = this.claimed.get(path.toLowerCase());
		if (rival !== undefined) return rival?.path === path && Buffer.compare(rival.pieces[0], bytes) === 0;
		if (await lstat(path).catch(() => undefined)) {
			const existing = await stat(path).catch(() => undefined);
			return existing?.isFile() === true && existing.size === bytes.length && (await readFile(path)).equals(bytes);
		}
		const file = { path, pieces: [bytes] };
		this.claimed.set(path.toLowerCase(), file);
		this.files.push(file);
		return true;
	}
}

function safeName(name: string): string {
	return (
		name
			.replace(/\?.*/s, '')
			.replace(/^\.+|[\p{Cc}<>:"|*]/gu, '')
			.slice(-100) || 'resource'
	);
}
