// Where a batch's files go, and what becomes of one order.
import { readdirSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PackError } from '../../src/api/errors.js';
import type { PackReport } from '../../transforms/report.js';
import { quote } from '../../transforms/wording.js';
import { checksumOf } from '../checksum.js';
import { linesOf, writing } from '../failures.js';
import { modelFilesOf } from '../merge/join-models.js';
import { type PackJob, packInMemory } from '../pack-files.js';
import { readGltfFile } from '../read/read-file.js';
import { checkWritable, type OutputFile, writeAtomically } from '../write/atomic-write.js';
import { checkOutputs, encodeJsonReport, encodeReport, InputPaths, isModelPath } from '../write/outputs.js';
import { InputChecksums } from './checksums.js';
import { fileStems } from './file-names.js';
import { FolderLock } from './folder-lock.js';
import { checksumOfReport, namesByStem, OrderFiles, type StampedReport } from './order-files.js';
import { jobOf, type OrderList } from './order-job.js';
import type { Engine } from './order-runner.js';
import { type OrderOutcome, outcomeOf, stockWarnings, summaryCsv } from './outcome.js';

export class BatchFolder {
	readonly names: string[];
	private readonly stems: string[];
	private readonly summary: string;
	/** Holds the earlier files of orders that have since changed, and have not been packed again. */
	private readonly outdated: string;
	/** For each order, what earlier runs left: in the folder, then among the outdated. */
	private readonly earlier: OrderFiles[][] = [];
	private lock: FolderLock | undefined;
	/** The folder may be the catalog's own, and an order may be named like another order's product. */
	private readonly inputs: InputPaths;
	private readonly checksums = new InputChecksums();
	private readonly warnings = new Set<string>();

	/** Refuses what would make every order fail. */
	constructor(
		private readonly list: OrderList,
		private readonly folder: string,
	) {
		const { orders, lists, reports } = list;
		if (orders[0].name === undefined) {
			const problem = `${lists[0]} has no "order" column, so the output must end in .glb or .gltf`;
			throw new PackError('INVALID_OPTION', `${problem}, but is ${quote(folder)}.`);
		}
		const nested = reports.find((report) => report !== basename(report));
		if (nested) {
			throw new PackError(
				'INVALID_OPTION',
				`In a batch, --report takes a name such as plan.html, not ${quote(nested)}.`,
			);
		}
		this.names = orders.map(({ name }) => name as string);
		this.stems = fileStems(this.names);
		this.summary = join(folder, 'summary.csv');
		this.outdated = join(folder, 'outdated');
		const products = orders.flatMap(({ lines }) => lines.flatMap(({ path }) => path ?? []));
		this.inputs = new InputPaths([...lists, ...products, ...modelFilesOf(list.options)]);
		this.inputs.protect([this.summary]);
		checkWritable(this.summary);
		checkOutputs([], join(folder, 'order.glb'), this.reportsOf('order', reports));
	}

	/** Takes the folder for this batch alone, until `close`. */
	async open(): Promise<void> {
		this.lock = await FolderLock.acquire(this.folder);
	}

	/** Each order's outcome before any is packed: that of an earlier run if it still holds, and otherwise `pending`. */
	async survey(): Promise<OrderOutcome[]> {
		const places = [this.folder, this.outdated].map((folder) => ({ folder, names: namesByStem(folder) }));
		const outcomes: OrderOutcome[] = [];
		for (const [index, stem] of this.stems.entries()) {
			const found = await Promise.all(
				places.map(({ folder, names }) => {
					const own = names.get(stem)?.filter((name) => !this.inputs.has(join(folder, name)));
					return own?.includes(`${stem}.json`) ? OrderFiles.find(folder, stem, own) : undefined;
				}),
			);
			this.earlier[index] = found.filter((files) => files !== undefined);
			// Whatever is missing or damaged is made again, and packing reports any fault of the order itself.
			const kept = this.earlier[index].length ? await this.resume(index).catch(() => undefined) : undefined;
			outcomes.push(kept ?? { order: this.names[index], status: 'pending' });
		}
		return outcomes;
	}

	/** Never throws. An order that `signal` cuts short is not written, so that the next run packs it in full. */
	async pack(index: number, engine: Engine): Promise<OrderOutcome> {
		const order = this.names[index];
		try {
			this.lock?.check();
			const job = { ...this.jobOf(index), ...engine, startedAt: performance.now() };
			const inputs = await this.checksums.of(this.list.orders[index], job);
			checkWritable(this.reportPath(index));
			const { report, files } = await packInMemory(job, (message) => this.warnOnce(message));
			if (report.interrupted) return { order, status: 'pending' };
			const model = checksumOf(files[files.length - 1].pieces);
			this.write(index, report, { inputs, model }, files);
			const written = [this.reportPath(index), ...files.map(({ path }) => path)];
			for (const old of this.earlier[index].splice(0)) old.remove(written);
			return outcomeOf(order, basename(job.output), report);
		} catch (error) {
			return { order, status: 'failed', message: linesOf(error).join(' ') };
		}
	}

	/**
	 * Writes the summary, after moving aside any earlier files of the orders that it lists as failed or pending, and gives
	 * the folder up. It is synchronous, so that it can run as the process exits.
	 */
	close(outcomes: readonly OrderOutcome[] | undefined): void {
		try {
			if (!outcomes) return;
			this.beforeChange();
			for (const [index, { file }] of outcomes.entries()) {
				const [latest, older] = file ? [] : this.earlier[index];
				older?.remove([]);
				if (latest?.folder === this.folder) latest.moveTo(this.outdated);
			}
			if (this.hasEmptied()) writing(this.outdated, () => rmdirSync(this.outdated));
			writeAtomically([{ path: this.summary, pieces: [Buffer.from(summaryCsv(outcomes))] }]);
			for (const message of stockWarnings(this.list.options.cartons, outcomes)) this.list.warn(message);
		} finally {
			this.lock?.release();
		}
	}

	private async resume(index: number): Promise<OrderOutcome | undefined> {
		const job = this.jobOf(index);
		const inputs = await this.checksums.of(this.list.orders[index], job);
		const wanted = job.reports.map((path) => basename(path));
		for (const files of this.earlier[index]) {
			if (!(await files.areCurrent(inputs, wanted))) continue;
			const outcome = outcomeOf(this.names[index], basename(job.output), files.report);
			for (const other of this.earlier[index].filter((each) => each !== files)) {
				this.beforeChange();
				other.remove([]);
			}
			if (files.folder !== this.folder) {
				this.beforeChange();
				this.earlier[index] = [files.moveTo(this.folder)];
			}
			if (wanted.length && !files.report.checksums.others) await this.renewReports(index, job, files.report);
			return { ...outcome, resumed: true };
		}
		return undefined;
	}

	/** Reports that have no checksum cannot be known to be whole, but they can be written again without packing. */
	private async renewReports(index: number, job: PackJob, report: StampedReport): Promise<void> {
		const model = await readGltfFile(job.output, false, () => {});
		const { checksums, ...plain } = report;
		const files = job.reports.map((path) => encodeReport(plain, path, model, job.output));
		this.write(index, plain, checksums, files);
	}

	private write(index: number, report: PackReport, sums: StampedReport['checksums'], files: OutputFile[]): void {
		const others = files
			.filter(({ path }) => !isModelPath(path))
			.map(({ path, pieces }) => [basename(path), checksumOf(pieces)]);
		const checksums = { ...sums, report: checksumOfReport(report), others: Object.fromEntries(others) };
		const stamped: StampedReport = { ...report, checksums };
		this.beforeChange();
		// The report goes last, as it says that the order is finished.
		writeAtomically([...files, { path: this.reportPath(index), pieces: encodeJsonReport(stamped) }]);
	}

	/** An earlier summary goes before any file changes, so that a killed batch leaves none rather than a wrong one. */
	private beforeChange(): void {
		this.lock?.check();
		writing(this.summary, () => rmSync(this.summary, { force: true }));
	}

	private hasEmptied(): boolean {
		return (
			statSync(this.outdated, { throwIfNoEntry: false })?.isDirectory() === true && !readdirSync(this.outdated).length
		);
	}

	/** Throws the order's own fault, if it has one. */
	private jobOf(index: number): PackJob {
		const stem = this.stems[index];
		const job = jobOf(this.list, this.list.orders[index], join(this.folder, `${stem}.glb`));
		const reports = this.reportsOf(stem, job.reports);
		this.inputs.protect([job.output, this.reportPath(index), ...reports]);
		return { ...job, reports, options: { ...job.options, onProgress: undefined } };
	}

	private reportPath(index: number): string {
		return join(this.folder, `${this.stems[index]}.json`);
	}

	private reportsOf(stem: string, reports: readonly string[]): string[] {
		return reports.map((report) => join(this.folder, `${stem}.${report}`));
	}

	private warnOnce(message: string): void {
		if (!this.warnings.has(message)) this.list.warn(message);
		this.warnings.add(message);
	}
}
