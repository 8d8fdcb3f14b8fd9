// A line of text as a PNG image. Node has no fonts, and the bytes must be the same on every machine.
import { zlibSync } from 'fflate';

export interface Label {
	png: Uint8Array;
	/** Width over height. */
	aspect: number;
}

/** Glyphs of 5 × 7 dots: the character, and then each row's dots as a digit in base 32. */
const GLYPHS = new Map(
	`0ehjlphe 14c4444e 2eh1248v 3u11e11u 426aiv22 5vgu11he 668guhhe 7v124888 8ehhehhe 9ehhf12c
	Aehhvhhh Buhhuhhu Cehggghe Duhhhhhu Evgguggv Fvgguggg Gehgnhhf Hhhhvhhh Ie44444e J72222ic Khikokih Lggggggv Mhrllhhh
	Nhhpljhh Oehhhhhe Puhhuggg Qehhhlid Ruhhukih Sfgge11u Tv444444 Uhhhhhhe Vhhhhha4 Whhhllla Xhha4ahh Yhha4444 Zv1248gv
	-000e000 _000000v .00000cc /11248gg +044v440 #aavavaa ?eh12404`
		.split(/\s+/)
		.map((entry) => [entry[0], [...entry.slice(1)].map((digit) => Number.parseInt(digit, 32))]),
);
const LONGEST = 24;
/** Pixels to a dot. */
const ZOOM = 4;
/** In dots. The edge repeats over the rest of a face, so it must stay blank in the smaller mipmaps too. */
const MARGIN = 4;
const [INK, PAPER] = [40, 255];

export function labelOf(text: string): Label {
	const letters = [...text.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase()];
	const shown = letters.length > LONGEST ? [...letters.slice(0, LONGEST - 2), '.', '.'] : letters;
	const [width, height] = [6 * shown.length - 1, 7].map((dots) => ZOOM * (dots + 2 * MARGIN));
	// Each row begins with its filter, which is none.
	const rows = new Uint8Array((width + 1) * height).fill(PAPER);
	for (let y = 0; y < height; y++) rows[y * (width + 1)] = 0;
	for (const [place, letter] of shown.entries()) {
		const glyph = GLYPHS.get(letter) ?? GLYPHS.get(/[\p{L}\p{N}]/u.test(letter) ? '?' : '') ?? [];
		for (let y = 0; y < ZOOM * glyph.length; y++) {
			const start = (y + ZOOM * MARGIN) * (width + 1) + 1 + ZOOM * (MARGIN + 6 * place);
			for (let x = 0; x < ZOOM * 5; x++) {
				if (glyph[Math.floor(y / ZOOM)] & (16 >> Math.floor(x / ZOOM))) rows[start + x] = INK;
			}
		}
	}
	const greyscale = Buffer.concat([bigEndian(width), bigEndian(height), Buffer.from([8, 0, 0, 0, 0])]);
	const chunks = [chunk('IHDR', greyscale), chunk('IDAT', zlibSync(rows)), chunk('IEND', new Uint8Array())];
	return { png: Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...chunks]), aspect: width / height };
}

function chunk(type: string, data: Uint8Array): Buffer {
	const body = Buffer.concat([Buffer.from(type), data]);
	// Node has its own CRC-32 only from version 20.15 on.
	let crc = -1;
	for (const byte of body) {
		crc ^= byte;
		for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
	}
	return Buffer.concat([bigEndian(data.length), body, bigEndian(~crc)]);
}

const bigEndian = (value: number): Buffer => Buffer.from([value >>> 24, value >>> 16, value >>> 8, value]);
