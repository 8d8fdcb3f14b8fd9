import { PackError } from '../src/api/errors.js';
import { count } from '../transforms/wording.js';
import { aligned, invalid } from './gltf-file.js';

const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BIN_CHUNK = 0x004e4942;
const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

export interface GlbParts {
	json: Uint8Array;
	bin?: Uint8Array;
	otherChunks: Uint8Array[];
}

export const isGlb = (bytes: Buffer): boolean => bytes.length >= 4 && bytes.readUInt32LE(0) === MAGIC;

export function splitGlb(bytes: Buffer): GlbParts {
	const truncated = (needed: number): never =>
		invalid(`The file is truncated: it has ${count(bytes.length, 'byte')}, and needs ${count(needed, 'byte')}`);
	if (bytes.length < HEADER_BYTES + CHUNK_HEADER_BYTES) truncated(HEADER_BYTES + CHUNK_HEADER_BYTES);
	const version = bytes.readUInt32LE(4);
	if (version !== 2) invalid(`This is GLB version ${version}. Convert it to glTF 2.0 first`);
	if (bytes.readUInt32LE(16) !== JSON_CHUNK) invalid('The first chunk of the GLB is not JSON');

	const declared = bytes.readUInt32LE(8);
	const typeAt = (at: number): number => (at + CHUNK_HEADER_BYTES <= bytes.length ? bytes.readUInt32LE(at + 4) : 0);
	const chunks: Buffer[] = [];
	for (let at = HEADER_BYTES; at + CHUNK_HEADER_BYTES <= Math.min(declared, bytes.length); ) {
		const end = at + CHUNK_HEADER_BYTES + bytes.readUInt32LE(at);
		if (end > bytes.length) truncated(Math.max(end, declared));
		chunks.push(bytes.subarray(at, end));
		// After a chunk of unaligned length, some exporters pad and some do not.
		at = typeAt(aligned(end)) === BIN_CHUNK ? aligned(end) : end;
	}
	if (!chunks.length) invalid(`The GLB's header gives its length as ${count(declared, 'byte')}`);
	const [json, ...rest] = chunks;
	const bin = rest.find((chunk) => chunk.readUInt32LE(4) === BIN_CHUNK);
	if (!bin && declared > aligned(bytes.length)) truncated(declared);
	return {
		json: json.subarray(CHUNK_HEADER_BYTES),
		bin: bin?.subarray(CHUNK_HEADER_BYTES),
		otherChunks: rest.filter((chunk) => chunk !== bin && chunk.readUInt32LE(4) !== 0),
	};
}

export const padded = (bytes: Uint8Array, filler = 0): Uint8Array[] => [
	bytes,
	Buffer.alloc(aligned(bytes.length) - bytes.length, filler),
];

export const totalLength = (pieces: readonly Uint8Array[]): number =>
	pieces.reduce((sum, { length }) => sum + length, 0);

/** The pieces of a GLB, to be written one after another. Those of `bin` are already aligned. */
export function joinGlb(
	json: Uint8Array,
	bin: readonly Uint8Array[],
	otherChunks: readonly Uint8Array[],
): Uint8Array[] {
	const words = (...values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);
	const chunk = (type: number, pieces: readonly Uint8Array[]): Uint8Array[] => [
		words(totalLength(pieces), type),
		...pieces,
	];
	const body = [
		...chunk(JSON_CHUNK, padded(json, 0x20)),
		...(bin.length ? chunk(BIN_CHUNK, bin) : []),
		...otherChunks.flatMap((other) =>
			chunk(Buffer.from(other).readUInt32LE(4), padded(other.subarray(CHUNK_HEADER_BYTES))),
		),
	];
	const length = HEADER_BYTES + totalLength(body);
	if (length >= 2 ** 32) throw new PackError('LIMIT_EXCEEDED', 'A GLB cannot hold 4 GB or more. Write a .gltf file.');
	return [words(MAGIC, 2, length), ...body];
}
