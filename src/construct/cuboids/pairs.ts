import { AXES, add, vec3 } from '../../math/vector.js';
import type { Block } from './blocks.js';
import type { BoxSearch } from './box-search.js';
import { BOX_CONFIG } from './config.js';
import type { KindPlacement } from './kinds.js';

export const countOf = (parts: KindPlacement[], kind: number): number =>
	parts.filter((part) => part.kind === kind).length;

/** Adds blocks made of two others side by side, generation after generation. */
export function withPairs(search: BoxSearch, singles: Block[]): Block[] {
	const blocks = [...singles];
	const known = new Set<string>();
	const most = BOX_CONFIG.mostBlocks;
	const steps = BOX_CONFIG.blockShare * search.budget;
	const fill = leastFill(search, singles, search.spent + steps / 2);
	const deadline = search.spent + steps;
	for (let second = 0; second < blocks.length && blocks.length < most && search.spent < deadline; second++) {
		search.spent += 8 * second;
		for (let first = 0; first <= second && blocks.length < most; first++) {
			for (const axis of AXES) {
				if (fillOf(blocks[first], blocks[second], axis) < fill) continue;
				const pair = pairOf(search, blocks[first], blocks[second], axis);
				if (!pair) continue;
				const key = `${pair.size.map(Math.fround)} ${pair.parts.map((part) => part.kind).sort()}`;
				if (!known.has(key)) blocks.push(pair);
				known.add(key);
			}
		}
	}
	return blocks;
}

/** If the table has no room for all pairs, it gets the fullest, and not those of the first few kinds. */
function leastFill(search: BoxSearch, singles: Block[], deadline: number): number {
	const { blockFill, mostBlocks, pairShare, tolerance } = BOX_CONFIG;
	const room = Math.floor(pairShare * (mostBlocks - singles.length));
	const fills: number[] = [];
	for (let second = 0; room > 0 && second < singles.length && search.spent < deadline; second++) {
		search.spent += 8 * second;
		for (let first = 0; first < second; first++) {
			for (const axis of AXES) {
				const fill = fillOf(singles[first], singles[second], axis);
				if (fill >= blockFill) fills.push(fill);
			}
		}
	}
	// Pairs that differ only by rounding must all be in or out, in any units.
	return fills.length > room && room > 0 ? Float64Array.from(fills).sort()[fills.length - room] - tolerance : blockFill;
}

function fillOf(a: Block, b: Block, axis: number): number {
	const u = (axis + 1) % 3;
	const v = (axis + 2) % 3;
	const section = Math.max(a.size[u], b.size[u]) * Math.max(a.size[v], b.size[v]);
	return (a.volume + b.volume) / (section * (a.size[axis] + b.size[axis]));
}

function pairOf(search: BoxSearch, a: Block, b: Block, axis: number): Block | undefined {
	search.spent += 50 * (a.parts.length + b.parts.length);
	const size = vec3((k) => (k === axis ? a.size[k] + b.size[k] : Math.max(a.size[k], b.size[k])));
	const offset = vec3((k) => (k === axis ? a.size[k] : 0));
	const parts = [...a.parts, ...b.parts.map((part) => ({ ...part, corner: add(part.corner, offset) }))];
	if (!search.holds(size)) return undefined;
	if (parts.some(({ kind }) => countOf(parts, kind) > search.kinds[kind].members.length)) return undefined;
	// Arrays of one box are made to measure during the search.
	if (parts.every((part) => part.size === parts[0].size)) return undefined;
	return {
		size,
		parts,
		volume: a.volume + b.volume,
		value: a.value + b.value,
		weight: (a.weight + b.weight) * BOX_CONFIG.blockWeight,
	};
}
