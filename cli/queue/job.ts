// A job is one call of `packMeshes`: triangles and options in, poses out. Files are read and written by the submitter
// alone, so a job has no place for a path or a URL.
import { PackError, type PackErrorCode } from '../../src/api/errors.js';
import { CALLBACK_OPTIONS } from '../../src/api/options.js';
import type { PackItem, PackMeshesOptions, PackResult } from '../../src/api/types.js';
import { isRecord } from '../../transforms/asset/marks.js';
import { quote } from '../../transforms/wording.js';
import { buildVersion } from './names.js';
import { fromWire, hashOf, isHash, malformed, type Parts, partsOf, toWire, type Wire } from './wire.js';

export interface Call {
	items: readonly PackItem[];
	options: PackMeshesOptions;
}

export interface JobData {
	version: string;
	/** Says where the answer goes. */
	batch: string;
	/** The order's name, for logs and dashboards. */
	order: string;
	/** What reading has left of the time limit. It differs between runs, so it is kept out of the job's id. */
	timeLimit?: number;
	call: Wire;
}

/** What packing the order in the submitter's own process would have given. */
export type Answer = { warnings: string[] } & (
	| { result: PackResult }
	| { error: { code: PackErrorCode; message: string } }
);

export interface Submission {
	/** The same in every run of a batch, so that a later run finds the jobs and answers of an earlier one. */
	id: string;
	data: JobData;
	parts: Parts;
}

/** Each side has its own. */
const LOCAL_OPTIONS = [...CALLBACK_OPTIONS, 'threads', 'timeLimit'];

const travelling = (options: object): PackMeshesOptions =>
	Object.fromEntries(Object.entries(options).filter(([name]) => !LOCAL_OPTIONS.includes(name)));

export function submissionOf(batch: string, order: string, { items, options }: Call): Submission {
	const parts: Parts = new Map();
	const call = toWire({ items, options: travelling(options) }, parts);
	// An order that no worker would accept fails before it is sent.
	partsOf(call);
	const data = { version: buildVersion(), batch, order, call };
	// BullMQ refuses an id that is a number.
	return {
		id: `o${hashOf(JSON.stringify(data)).slice(0, 31)}`,
		data: { ...data, timeLimit: options.timeLimit },
		parts,
	};
}

/** Throws unless a job is of this version and well formed. */
export function checkJob(data: unknown): asserts data is JobData {
	if (!isRecord(data) || typeof data.version !== 'string') malformed('a job is not an order');
	if (data.version !== buildVersion()) {
		const problem = `This worker is of version ${buildVersion()}, and refuses an order of version ${quote(data.version)}.`;
		throw new PackError('QUEUE_UNAVAILABLE', problem);
	}
	if (!isHash(data.batch) || typeof data.order !== 'string') malformed('a job has no batch or no order');
}

/** The engine checks the rest, as it does any caller's arguments. */
export function callOf({ call, timeLimit }: JobData, parts: Parts): Call {
	const value = fromWire(call, parts);
	if (!isRecord(value) || !isRecord(value.options) || !Array.isArray(value.items) || !value.items.every(isRecord)) {
		malformed('a job has no items or no options');
	}
	const items = value.items as unknown as PackItem[];
	// The engine trusts the length of a list of indices, which only a real array vouches for.
	if (items.some(({ indices }) => indices !== undefined && !ArrayBuffer.isView(indices)))
		malformed('indices are no array');
	return { items, options: { ...travelling(value.options), timeLimit } };
}
