// Where a batch's files go, and what becomes of one order.
import { basename, join } from 'node:path';
import { PackError } from '../../src/api/errors.js';
import type { Workshop } from '../../src/workshop.js';
import { quote } from '../../transforms/wording.js';
import { causeOf } from '../failures.js';
import { packInMemory } from '../pack-files.js';
import { checkWritable, writeAtomically } from '../write/atomic-write.js';
import { checkOutputs, encodeJsonReport, InputPaths } from '../write/outputs.js';
import { fileStems } from './file-names.js';
import { jobOf, type OrderList } from './order-job.js';
import { type OrderOutcome, outcomeOf, summaryCsv } from './outcome.js';
import { checksumOf, finishedReport, InputChecksums, type StampedReport } from './resume.js';

export class BatchFolder {
	readonly names: string[];
	private readonly stems: string[];
	private readonly summary: string;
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
		this.inputs = new InputPaths([...lists, ...orders.flatMap(({ lines }) => lines.map(({ path }) => path))]);
		this.inputs.protect([this.summary]);
		checkWritable(this.summary);
		checkOutputs([], join(folder, 'order.glb'), this.reportsOf('order', reports));
	}

	/** Never throws. An order that `signal` cuts short is not written, so that the next run packs it in full. */
	async pack(index: number, workshop: Workshop): Promise<OrderOutcome> {
		const [order, stem] = [this.names[index], this.stems[index]];
		const [file, reportPath] = [`${stem}.glb`, join(this.folder, `${stem}.json`)];
		try {
			const given = jobOf(this.list, this.list.orders[index], join(this.folder, file));
			const job = {
				...given,
				reports: this.reportsOf(stem, given.reports),
				options: { ...given.options, onProgress: undefined },
				workshop,
				startedAt: performance.now(),
			};
			this.inputs.protect([job.output, reportPath, ...job.reports]);
			const inputs = await this.checksums.of(this.list.orders[index], job);
			const finished = await finishedReport(reportPath, job, inputs);
			if (finished) return { ...outcomeOf(order, file, finished), resumed: true };

			checkWritable(reportPath);
			const { report, files } = await packInMemory(job, (message) => this.warnOnce(message));
			if (report.interrupted) return { order, status: 'pending' };
			const model = checksumOf(files[files.length - 1].pieces);
			const stamped: StampedReport = { ...report, checksums: { inputs, model } };
			// The report goes last, as it says that the order is finished.
			writeAtomically([...files, { path: reportPath, pieces: encodeJsonReport(stamped) }]);
			return outcomeOf(order, file, report);
		} catch (error) {
			return { order, status: 'failed', message: causeOf(error) };
		}
	}

	writeSummary(outcomes: readonly OrderOutcome[]): void {
		writeAtomically([{ path: this.summary, pieces: [Buffer.from(summaryCsv(outcomes))] }]);
	}

	private reportsOf(stem: string, reports: readonly string[]): string[] {
		return reports.map((report) => join(this.folder, `${stem}.${report}`));
	}

	private warnOnce(message: string): void {
		if (!this.warnings.has(message)) this.list.warn(message);
		this.warnings.add(message);
	}
}
