// Tells whether the files of an order are those that packing it now would write.
import { createHash } from 'node:crypto';
import { access, readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { resolvePackOptions } from '../../transforms/options.js';
import type { PackReport } from '../../transforms/report.js';
import type { PackJob } from '../pack-files.js';
import { readGltfFile } from '../read/read-file.js';
import { packageVersion } from '../version.js';
import type { Order } from './read-orders.js';

/** A batch's report of one order. */
export interface StampedReport extends PackReport {
	/** SHA-256, of all that the result depends on and of the packed model. */
	checksums: { inputs: string; model: string };
}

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
			rows.push([basename(path), await this.ofModel(path, allowNet), line]);
		const settings = { ...resolvePackOptions(options), items: options.items, threads: undefined };
		return checksumOf([JSON.stringify([packageVersion(), name, settings, rows])]);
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

/** The report at `path`, if it is for these inputs, its model is unchanged and its other reports are there. */
export async function finishedReport(path: string, job: PackJob, inputs: string): Promise<PackReport | undefined> {
	try {
		const report: StampedReport = JSON.parse(await readFile(path, 'utf8'));
		if (report.checksums.inputs !== inputs) return undefined;
		await Promise.all(job.reports.map((other) => access(other)));
		return report.checksums.model === checksumOf([await readFile(job.output)]) ? report : undefined;
	} catch {
		// Whatever is missing or damaged is made again.
		return undefined;
	}
}
