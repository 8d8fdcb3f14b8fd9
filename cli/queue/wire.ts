// Plain values as JSON, exactly: with typed arrays, infinities, -0 and undefined. It knows no field by name, so whatever
// the engine takes or returns can travel.
import { createHash } from 'node:crypto';
import { PackError } from '../../src/api/errors.js';
import { LIMITS } from '../../src/api/limits.js';
import { isRecord } from '../../transforms/asset/marks.js';
import { totalLength } from '../glb.js';

const ARRAY_TYPES = {
	...{ Float32Array, Float64Array, Uint8Array, Uint16Array, Uint32Array },
	...{ Int8Array, Int16Array, Int32Array },
};
type ArrayType = keyof typeof ARRAY_TYPES;

/** A smaller array, such as a box's corners, costs less inside the job than as a key of its own. */
const INLINE_BYTES = 512;
/** Redis serves one command at a time, and holds at most 512 MB in one value. So a large array goes in parts. */
const PART_BYTES = 2 ** 20;
/** Of all the arrays of one value: the most vertices in double precision, and the most triangles. */
const MOST_BYTES = LIMITS.vertices * 3 * 8 + LIMITS.triangles * 3 * 4;

/** Starts the text that stands for what JSON lacks. Text that starts with it gets a second. */
const MARK = '$';

type WireArray = { type: ArrayType } & ({ base64: string } | { bytes: number; parts: string[] });

export interface Wire {
	value: unknown;
	/** Each once, however many items share it. */
	arrays: WireArray[];
}

/** Pieces of arrays, by their SHA-256. */
export type Parts = Map<string, Uint8Array>;

export const hashOf = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

export const isHash = (text: unknown): text is string => typeof text === 'string' && /^[0-9a-f]{64}$/.test(text);

export function malformed(problem: string): never {
	throw new PackError('INVALID_INPUT', `The queue holds malformed data: ${problem}.`);
}

/** With `parts`, large arrays go there, and are only named in the result. */
export function toWire(root: unknown, parts?: Parts): Wire {
	const arrays: WireArray[] = [];
	const numbers = new Map<ArrayBufferView, number>();
	const convert = (value: unknown, key: string): unknown => {
		if (value === null || typeof value === 'boolean') return value;
		if (value === undefined) return MARK;
		if (typeof value === 'string') return value.startsWith(MARK) ? MARK + value : value;
		if (Object.is(value, -0)) return `${MARK}-0`;
		if (typeof value === 'number') return Number.isFinite(value) ? value : MARK + value;
		if (Array.isArray(value)) return Array.from(value, (entry) => convert(entry, key));
		if (ArrayBuffer.isView(value)) {
			if (!numbers.has(value)) numbers.set(value, arrays.push(arrayToWire(value, key, parts)) - 1);
			return `${MARK}#${numbers.get(value)}`;
		}
		return kindOf(value) === 'Object' ? mapEntries(value, convert) : refuseKind(value, key);
	};
	return { value: convert(root, 'A value'), arrays };
}

/** Checks the arrays of data from the queue, before any memory is set aside for them, and lists the parts needed. */
export function partsOf(wire: Wire): string[] {
	if (!isRecord(wire) || !Array.isArray(wire.arrays)) malformed('it has no list of arrays');
	let total = 0;
	return wire.arrays.flatMap((array) => {
		if (!isRecord(array) || !Object.hasOwn(ARRAY_TYPES, array.type)) malformed('an array is of no known type');
		if ('base64' in array) return typeof array.base64 === 'string' ? [] : malformed('an array is not text');
		const { bytes, parts } = array;
		if (!Number.isSafeInteger(bytes) || bytes < 0) malformed('an array has no length');
		total += bytes;
		if (total > MOST_BYTES) {
			const limit = `${(MOST_BYTES / 1e9).toFixed(1)} GB`;
			throw new PackError('LIMIT_EXCEEDED', `The order's meshes are larger than the queue's limit of ${limit}.`);
		}
		const isListed = Array.isArray(parts) && parts.length === Math.ceil(bytes / PART_BYTES) && parts.every(isHash);
		return isListed ? parts : malformed('an array does not list the hashes of its parts');
	});
}

/** `parts` must have all that `partsOf` lists. */
export function fromWire(wire: Wire, parts: Parts = new Map()): unknown {
	const arrays = wire.arrays.map((array) => arrayFromWire(array, parts));
	const convert = (value: unknown): unknown => {
		if (Array.isArray(value)) return value.map(convert);
		if (isRecord(value)) return mapEntries(value, convert);
		if (typeof value !== 'string' || !value.startsWith(MARK)) return value;
		const text = value.slice(1);
		if (text.startsWith(MARK)) return text;
		if (text.startsWith('#')) return arrays[Number(text.slice(1))] ?? malformed('an array is missing');
		return text ? Number(text) : undefined;
	};
	return convert(wire.value);
}

function arrayToWire(array: ArrayBufferView, key: string, parts: Parts | undefined): WireArray {
	const type = kindOf(array) as ArrayType;
	if (!Object.hasOwn(ARRAY_TYPES, type)) refuseKind(array, key);
	const content = Buffer.from(array.buffer, array.byteOffset, array.byteLength);
	if (!parts || content.length <= INLINE_BYTES) return { type, base64: content.toString('base64') };
	const hashes: string[] = [];
	for (let at = 0; at < content.length; at += PART_BYTES) {
		const part = content.subarray(at, at + PART_BYTES);
		const hash = hashOf(part);
		parts.set(hash, part);
		hashes.push(hash);
	}
	return { type, bytes: content.length, parts: hashes };
}

function arrayFromWire(array: WireArray, parts: Parts): ArrayBufferView {
	const Type = ARRAY_TYPES[array.type];
	const pieces =
		'base64' in array
			? [Buffer.from(array.base64, 'base64')]
			: array.parts.map((hash) => parts.get(hash) ?? malformed('a part is missing'));
	const length = 'base64' in array ? pieces[0].length : array.bytes;
	const isWhole = pieces.every((piece, k) => k === pieces.length - 1 || piece.length === PART_BYTES);
	if (!isWhole || totalLength(pieces) !== length || length % Type.BYTES_PER_ELEMENT) {
		malformed('an array has the wrong length');
	}
	const content = new Uint8Array(length);
	for (const [k, piece] of pieces.entries()) content.set(piece, k * PART_BYTES);
	return new Type(content.buffer);
}

const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

const mapEntries = (object: object, convert: (value: unknown, key: string) => unknown): object =>
	Object.fromEntries(Object.entries(object).map(([key, value]) => [key, convert(value, key)]));

function refuseKind(value: unknown, key: string): never {
	throw new PackError('INVALID_OPTION', `${key} holds a ${kindOf(value)}, which cannot be sent to a queue.`);
}
