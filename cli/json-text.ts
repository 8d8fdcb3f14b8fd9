import { constants } from 'node:buffer';
import { PackError } from '../src/api/errors.js';
import { type GltfJson, invalid } from './gltf-file.js';

/** Stands before the digits of an integer that is held as text, because a double would round it. */
const EXACT = '\u0000integer ';
const LONG_INTEGER = /[:,[]\s*-?\d{16,}\s*[,\]}]/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** UTF-8, or UTF-16 as Windows tools write it. The decoder drops a byte-order mark. */
export function encodingOf([first, second]: Uint8Array): string {
	if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
	return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

/** Parses JSON so that `serializeJson` gives every value back, including the 64-bit ids that CAD tools put in extras. */
export function parseJson(bytes: Uint8Array): unknown {
	// Some exporters pad a GLB's JSON with zeros where spaces are due.
	let end = bytes.length;
	const encoding = encodingOf(bytes);
	while (encoding === 'utf-8' && bytes[end - 1] === 0) end--;
	const text = decode(bytes.subarray(0, end), encoding);
	try {
		const json = JSON.parse(text);
		return LONG_INTEGER.test(text) ? JSON.parse(text.replace(STRING_OR_NUMBER, protectInteger)) : json;
	} catch (error) {
		const { message } = error as Error;
		const position = /position (\d+)/.exec(message)?.[1];
		if (/end of JSON/.test(message) || Number(position) >= text.trimEnd().length) {
			return invalid('The JSON ends too early: the file is truncated');
		}
		const line = position === undefined ? '' : ` in line ${text.slice(0, Number(position)).split('\n').length}`;
		return invalid(`The JSON is not valid${line}: ${message.replace(/\s+/g, ' ')}`);
	}
}

function decode(bytes: Uint8Array, encoding: string): string {
	try {
		return new TextDecoder(encoding, { fatal: true }).decode(bytes);
	} catch (error) {
		if (bytes.length > constants.MAX_STRING_LENGTH) {
			throw new PackError('LIMIT_EXCEEDED', 'The JSON is longer than the limit of 512 MB.', { cause: error });
		}
		const line = new TextDecoder(encoding).decode(bytes).split('\ufffd')[0].split('\n').length;
		return invalid(
			`Line ${line} is not valid ${encoding.toUpperCase()} text. Save the file as UTF-8, as glTF requires`,
		);
	}
}

function protectInteger(token: string): string {
	return /^-?\d{16,}$/.test(token) && String(Number(token)) !== token ? JSON.stringify(EXACT + token) : token;
}

/** The white space before the first key, so that a minified file stays minified and a diff stays short. */
export function indentOf(bytes: Uint8Array): string {
	const start = new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, 256));
	return /\{\s*\n([ \t]*)"/.exec(start)?.[1] ?? '';
}

export function serializeJson(json: GltfJson, indent = ''): Uint8Array {
	const text = JSON.stringify(json, null, indent)
		// A list of numbers stays on one line. No string can match, since none holds a raw line break.
		.replace(/\[\n[-+\d\s.,e]*\]/g, (list) => list.replace(/\s/g, '').replaceAll(',', ', '))
		.replace(/"\\u0000integer (-?\d+)"/g, '$1');
	return Buffer.from(text);
}

/** The digits of an integer that `parseJson` holds as text, or any other text as it is. */
export const exactText = (text: string): string => (text.startsWith(EXACT) ? text.slice(EXACT.length) : text);
