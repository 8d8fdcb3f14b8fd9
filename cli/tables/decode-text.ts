import { invalid } from '../gltf-file.js';
import { encodingOf } from '../json-text.js';

const OLD_WORKBOOK = 'd0cf11e0';
/** Western words have accents here and there. So many in a row are Cyrillic, Greek or Asian text, misread. */
const OTHER_SCRIPT = /[^\p{ASCII}\u00a0]{4}/u;

/** Text as spreadsheets save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
export function decodeText(bytes: Buffer): string {
	if (bytes.toString('hex', 0, 4) === OLD_WORKBOOK) {
		invalid('This is an .xls workbook, or one with a password. Save the sheet as plain .xlsx or CSV');
	}
	const encoding = encodingOf(bytes);
	const text = strictly(bytes, encoding) ?? asLegacy(bytes, encoding);
	if (text.includes('\0')) invalid('This is not text in UTF-8, UTF-16 or Windows-1252. Save it as "CSV UTF-8"');
	// Joined files have a mark in the middle, and DOS programs end with Ctrl-Z.
	return text.replaceAll('\ufeff', '').replaceAll('\x1a', '').replace(/\r\n?/g, '\n');
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
	try {
		return new TextDecoder(encoding, { fatal: true }).decode(bytes);
	} catch (error) {
		if (error instanceof TypeError) return undefined;
		throw error;
	}
}

function asLegacy(bytes: Buffer, encoding: string): string {
	const lenient = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
	// Legacy text may hold a valid sequence by chance, but then among many more that are not.
	const valid = lenient.match(/[\u0080-\ufffc]/g)?.length ?? 0;
	const broken = lenient.match(/\ufffd/g)?.length ?? 0;
	if (encoding !== 'utf-8' || lenient.startsWith('\ufeff') || valid >= broken) {
		const line = lineAt(lenient, lenient.indexOf('\ufffd'));
		invalid(`Line ${line} is not valid ${encoding.toUpperCase()}, as the rest is. Save the file as "CSV UTF-8"`);
	}
	// Without `stream`, some versions of Node decode Latin-1 instead, which has no euro sign.
	const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
	const garbled = OTHER_SCRIPT.exec(text);
	if (garbled) invalid(`Line ${lineAt(text, garbled.index)} is in an unknown code page. Save the file as "CSV UTF-8"`);
	return text;
}

const lineAt = (text: string, index: number): number => text.slice(0, index).split(/\r\n?|\n/).length;
