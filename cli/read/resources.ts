import { readFile, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isRemote, type Resource } from '../gltf-file.js';

const FETCH_TIMEOUT_MS = 120_000;

/** Reads a file, or with `allowNet` a URL. */
export async function readBytes(location: string, allowNet: boolean): Promise<Buffer> {
	if (!isRemote(location)) return readFile(location);
	if (!allowNet) throw new Error('it is on the network, which is only used with --allow-net');
	const response = await fetch(location, { signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) }).catch((error) => {
		// Its own message is only "fetch failed".
		throw error.cause ?? error;
	});
	if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`);
	return Buffer.from(await response.arrayBuffer());
}

/** A URI's path as a file name. A percent sign that starts no escape stands for itself. */
export function decodeUri(uri: string): string {
	return uri.replace(/(%[0-9a-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}

/** Reads what a buffer's or image's URI names. `base` is the folder or URL of the glTF file. */
export async function readResource(uri: string, base: string, allowNet: boolean): Promise<Resource> {
	if (/^data:/i.test(uri)) return { bytes: decodeDataUri(uri), storage: 'inline' };
	if (isRemote(uri) || isRemote(base)) {
		const { href } = new URL(uri, isRemote(base) ? base : undefined);
		if (!isRemote(href)) throw new Error('a file on the network may not refer to a local one');
		return { bytes: await readBytes(href, allowNet), storage: 'external' };
	}

	// Exporters are lax about escaping, and those on Windows write backslashes.
	const spellings = /^file:/i.test(uri)
		? [fileURLToPath(uri)]
		: [decodeUri(uri), uri, decodeUri(uri).replaceAll('\\', '/')];
	let failure: unknown;
	for (const spelling of spellings) {
		const path = resolve(base, spelling);
		try {
			// A device or a pipe would never end.
			if (!(await stat(path)).isFile()) throw new Error('it is not a regular file');
			return { bytes: await readFile(path), storage: 'external', path };
		} catch (error) {
			failure ??= error;
		}
	}
	throw failure;
}

function decodeDataUri(uri: string): Buffer {
	const comma = uri.indexOf(',');
	if (comma < 0) throw new Error('the data URI has no comma');
	const payload = uri.slice(comma + 1);
	if (/;base64$/i.test(uri.slice(0, comma))) return Buffer.from(decodeUri(payload), 'base64');
	return Buffer.from(
		payload.replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))),
		'latin1',
	);
}
