// The files of one order in a batch's folder, and whether they are those that packing it now would write.
import * as fs from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { PackReport } from '../../transforms/report.js';
import { checksumOf } from '../checksum.js';
import { writing } from '../failures.js';

/** A batch's report of one order. */
export interface StampedReport extends PackReport {
	/** SHA-256. Version 0.1.0 wrote only the first two. */
	checksums: {
		/** Of all that the result depends on. */
		inputs: string;
		model: string;
		/** Of this report's other fields. */
		report?: string;
		/** Of the order's other reports, by file name. */
		others?: Record<string, string>;
	};
}

export const checksumOfReport = (report: PackReport): string =>
	checksumOf([JSON.stringify({ ...report, checksums: undefined })]);

/** What an earlier run wrote for an order. */
export class OrderFiles {
	private constructor(
		readonly folder: string,
		private readonly stem: string,
		readonly report: StampedReport,
		/** The names of the files that are there, with the report first. */
		readonly names: string[],
	) {}

	/** `present` are the folder's files that begin with the stem and a dot. Undefined without a batch's report. */
	static async find(folder: string, stem: string, present: readonly string[]): Promise<OrderFiles | undefined> {
		try {
			const report: StampedReport = JSON.parse(await readFile(join(folder, `${stem}.json`), 'utf8'));
			const { model, others } = report.checksums;
			if (typeof model !== 'string') return undefined;
			const isOther = (name: string): boolean =>
				others ? Object.hasOwn(others, name) : name !== `${stem}.json` && isReportOn(join(folder, name), report);
			const rest = present.filter((name) => name === `${stem}.glb` || isOther(name));
			return new OrderFiles(folder, stem, report, [`${stem}.json`, ...rest]);
		} catch {
			return undefined;
		}
	}

	/** Whether they are for these inputs and undamaged. The `wanted` reports must be among them, if any are listed. */
	async areCurrent(inputs: string, wanted: readonly string[]): Promise<boolean> {
		const { checksums } = this.report;
		const { report, others } = checksums;
		if (checksums.inputs !== inputs || (report && report !== checksumOfReport(this.report))) return false;
		const expected = { ...others, [`${this.stem}.glb`]: checksums.model };
		for (const name of new Set([`${this.stem}.glb`, ...(others ? [...wanted, ...this.names.slice(1)] : [])])) {
			const bytes = await readFile(join(this.folder, name)).catch(() => undefined);
			if (!bytes || checksumOf([bytes]) !== expected[name]) return false;
		}
		return true;
	}

	moveTo(folder: string): OrderFiles {
		writing(folder, () => {
			fs.mkdirSync(folder, { recursive: true });
			// The report goes last, so that the next run still finds what a kill leaves behind.
			for (const name of this.names.toReversed()) {
				if (fs.existsSync(join(this.folder, name))) fs.renameSync(join(this.folder, name), join(folder, name));
			}
		});
		return new OrderFiles(folder, this.stem, this.report, this.names);
	}

	/** Deletes them, except at the `kept` paths. */
	remove(kept: readonly string[]): void {
		for (const path of this.names.map((name) => join(this.folder, name))) {
			if (!kept.includes(path)) writing(path, () => fs.rmSync(path, { force: true }));
		}
	}
}

/** Tells a plan or a report from a user's own file by the order's timings, which every report of it repeats. */
function isReportOn(path: string, { timings }: PackReport): boolean {
	return (
		/\.(html|json)$/i.test(path) && fs.readFileSync(path, 'utf8').replace(/\s/g, '').includes(JSON.stringify(timings))
	);
}

/** A folder's file names by their stem, which is all before the first dot. */
export function namesByStem(folder: string): Map<string, string[]> {
	const groups = new Map<string, string[]>();
	for (const name of fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? fs.readdirSync(folder) : []) {
		const [stem] = name.split('.');
		groups.set(stem, [...(groups.get(stem) ?? []), name]);
	}
	return groups;
}
