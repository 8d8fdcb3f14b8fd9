// Checksums of all that an order's result depends on.
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { type PackOptions, resolvePackOptions } from '../../transforms/options.js';
import type { PackJob } from '../pack-files.js';
import { readGltfFile } from '../read/read-file.js';
import type { Order } from './read-orders.js';

/**
 * What version 0.1.0 summed up, in its order. An option that is not among these counts only where it differs from its
 * default, so that a folder resumes after an upgrade.
 */
const FIRST_FORM = {
	version: '0.1.0',
	options: `container cartons overflow maxAspect clearance padding rotation method device paperConstants loadFrom
		allowInterlock effort timeLimit seed threads items exclude scene animate`.split(/\s+/),
};

export function checksumOf(pieces: readonly (Uint8Array | string)[]): string {
	const hash = createHash('sha256');
	for (const piece of pieces) hash.update(piece);
	return hash.digest('hex');
}

/** Sums up orders by their content, so that moving the catalog or saving the list again redoes nothing. */
export class InputChecksums {
	private readonly models = new Map<string, Promise<string | undefined>>();

	async of({ name, lines }: Order, { options, allowNet }: PackJob): Promise<string> {
		const rows: unknown[] = [];
		for (const { path, place: _, ...line } of lines)
			rows.push(path === undefined ? line : [basename(path), await this.ofModel(path, allowNet), line]);
		return checksumOf([JSON.stringify([FIRST_FORM.version, name, settingsOf(options), rows])]);
	}

	/** Undefined if it cannot be read. Packing says why. */
	private ofModel(path: string, allowNet: boolean): Promise<string | undefined> {
		const checksum =
			this.models.get(path) ??
			readGltfFile(path, allowNet, () => {}).then(
				({ json, buffers, images }) =>
					checksumOf([JSON.stringify(json), ...[...buffers, ...images].map((each) => each?.bytes ?? '')]),
				() => undefined,
			);
		this.models.set(path, checksum);
		return checksum;
	}
}

function settingsOf(options: PackOptions): Record<string, unknown> {
	const used: Record<string, unknown> = { ...resolvePackOptions(options), items: options.items, threads: undefined };
	const defaults: Record<string, unknown> = { ...resolvePackOptions({}) };
	const later = Object.keys(used).filter(
		(name) => !FIRST_FORM.options.includes(name) && JSON.stringify(used[name]) !== JSON.stringify(defaults[name]),
	);
	return Object.fromEntries([...FIRST_FORM.options, ...later.sort()].map((name) => [name, used[name]]));
}
