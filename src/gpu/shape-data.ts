// The items and their proxies, laid out as `shader/data.ts` reads them.
import type { ProblemItem } from '../model/problem.js';
import type { PreparedShape, ProxyShape } from '../shapes/types.js';
import { CHAIN_CONFIG } from './config.js';
import { startsOf } from './rotations.js';

export interface ShapeData {
	items: Uint32Array;
	points: Uint32Array;
	fields: Uint32Array;
}

const ITEM_WORDS = 24;
const TURN_MASKS = { any: [1, 1, 1], vertical: [0, 1, 0], none: [0, 0, 0] };
/** A sphere grows by this much, so that it holds its samples after rounding. */
const ROUNDING = 1e-4;

const bitsOf = (values: readonly number[]): number[] => [...new Uint32Array(Float32Array.from(values).buffer)];
/** Probes and outlines are stored in 16 bits, from -2 to 2. */
const shortOf = (value: number): number => Math.round(Math.min(value / 2, 1) * 32767) & 0xffff;
const wordsOf = ([x, y, z, w = 0]: number[]): number[] => [
	shortOf(x) | (shortOf(y) << 16),
	shortOf(z) | (shortOf(w) << 16),
];

/** The rows that `toPackets` made these packets of. */
function rowsOf(packets: Float32Array, width: number): number[][] {
	const entries = [...Array(width).keys()];
	return Array.from({ length: packets.length / width }, (_, row) =>
		entries.map((entry) => packets[4 * (width * (row >> 2) + entry) + (row & 3)]),
	);
}

/**
 * In preorder, three words each. Two hold a point in 21 bits to an axis, since with fewer a sample may fall in another
 * cell than on the CPU. The third has its size, and for a sphere the number of entries to skip with its subtree.
 */
function appendTree(points: number[], tree: Float32Array, link = 0): void {
	const at = link >> 2;
	const children = new Uint32Array(tree.buffer, tree.byteOffset + 4 * (at + 16), link & 1 ? 0 : 4);
	rowsOf(tree.subarray(at, at + 16), 4).forEach((row, lane) => {
		// Unused lanes lie far off.
		if (row[0] > 2) return;
		const [x, y, z] = row.map((entry) => Math.round((entry + 2) * 2 ** 19));
		const size = Math.round((link & 1 ? row[3] : row[3] + ROUNDING) * 2 ** 15);
		const start = points.push(x | ((z >> 11) << 21), y | (z << 21), size) - 3;
		if (link & 1) return;
		appendTree(points, tree, children[lane]);
		points[start + 2] |= Math.min((points.length - start) / 3, 0xffff) << 16;
	});
}

/** `proxies` needs an entry for each shape that the items use. */
export function shapeData(
	items: readonly ProblemItem[],
	shapes: readonly PreparedShape[],
	proxies: ReadonlyMap<number, ProxyShape>,
): ShapeData {
	const points: number[] = [];
	const rangeOf = (append: () => unknown): number[] => {
		const start = points.length;
		append();
		return [start, points.length];
	};
	const fields = new Uint32Array([...proxies.values()].reduce((sum, { field }) => sum + field.values.length, 0));
	const placesOf = new Map<number, number[]>();
	let fieldAt = 0;
	for (const [shape, { field, sampleTree, probes }] of proxies) {
		const { values, counts } = field;
		for (let node = 0; node < values.length; node++)
			fields[fieldAt + node] = (values[node] & 0xffff) | (values[Math.min(node + 1, values.length - 1)] << 16);
		const lists = [rowsOf(probes, 4).slice(0, CHAIN_CONFIG.review.probes), rowsOf(shapes[shape].outline, 3)];
		placesOf.set(shape, [
			...counts,
			fieldAt,
			...rangeOf(() => appendTree(points, sampleTree)),
			...lists.flatMap((rows) => rangeOf(() => points.push(...rows.flatMap(wordsOf)))),
		]);
		fieldAt += values.length;
	}

	const words = new Uint32Array(ITEM_WORDS * items.length);
	items.forEach((each, item) => {
		const { shape, radius, half, turns, kind } = each;
		const { field, depth } = proxies.get(shape) as ProxyShape;
		words.set(
			[
				...bitsOf([...half, radius]),
				...(placesOf.get(shape) as number[]),
				...rangeOf(() => points.push(...bitsOf(startsOf(each).flat()))),
				...bitsOf(TURN_MASKS[turns.freeAxis]),
				turns.quarterTurns,
				...bitsOf([field.cell, depth]),
				kind,
			],
			ITEM_WORDS * item,
		);
	});
	return { items: words, points: Uint32Array.from(points), fields };
}
