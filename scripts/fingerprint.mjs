// Tells whether generated files are older than their sources by content, as a checkout does not keep times.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const GENERATED = join('src', 'generated');

function filesUnder(path) {
	if (path === GENERATED) return [];
	if (!statSync(join(ROOT, path)).isDirectory()) return [path];
	return readdirSync(join(ROOT, path))
		.sort()
		.flatMap((name) => filesUnder(join(path, name)));
}

/** A hash of the named files and folders of the project, and of the one setting that changes what is built. */
export function fingerprint(paths) {
	const hash = createHash('sha256').update(process.env.KERNEL_NAMES ? 'names' : 'plain');
	for (const file of paths.flatMap(filesUnder)) hash.update(`\0${file}\0`).update(readFileSync(join(ROOT, file)));
	return hash.digest('hex');
}

/** A short hash of the engine and of the queue's protocol. It is the same for a checkout on any system. */
export function engineHash() {
	const sources = ['src', 'cli/queue'].flatMap(filesUnder).filter((file) => file.endsWith('.ts'));
	const hash = createHash('sha256');
	for (const file of sources) hash.update(readFileSync(join(ROOT, file), 'utf8').replaceAll('\r\n', '\n'));
	return hash.digest('hex').slice(0, 8);
}

/** Whether a generated file exists and has this fingerprint in its first line. */
export function isStamped(file, stamp) {
	return existsSync(file) && readFileSync(file, 'utf8').split('\n', 1)[0].includes(stamp);
}
