// Checksums of all that an order's result depends on.
import { basename } from 'node:path';
import { MODEL_OPTIONS } from '../../src/api/models.js';
import { type PackOptions, resolvePackOptions } from '../../transforms/options.js';
import { checksumOf, checksumOfFile } from '../checksum.js';
import { isModelFile } from '../merge/join-models.js';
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

/** Sums up orders by their content, so that moving the catalog or saving the list again redoes nothing. */
export class InputChecksums {
	private readonly models = new Map<string, Promise<string | undefined>>();

	async of({ name, lines }: Order, { options, allowNet }: PackJob): Promise<string> {
		const rows: unknown[] = [];
		for (const { path, place: _, ...line } of lines)
			rows.push(path === undefined ? line : [basename(path), await this.ofModel(path, allowNet), line]);
		const settings = settingsOf(options);
		for (const option of MODEL_OPTIONS.filter((each) => settings[each])) {
			const entries = (settings[option] as string[]).map(async (entry) =>
				isModelFile(entry) ? [basename(entry), await this.ofModel(entry, allowNet)] : entry,
			);
			settings[option] = await Promise.all(entries);
		}
		return checksumOf([JSON.stringify([FIRST_FORM.version, name, settings, rows])]);
	}

	/** Undefined if it cannot be read. Packing says why. */
	private ofModel(path: string, allowNet: boolean): Promise<string | undefined> {
		const checksum =
			this.models.get(path) ?? readGltfFile(path, allowNet, () => {}).then(checksumOfFile, () => undefined);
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
