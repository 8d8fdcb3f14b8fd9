import { product, type Vec3 } from '../../math/vector.js';
import { BOX_CONFIG } from './config.js';
import type { Box, Placements } from './types.js';

/** Boxes that can stand in for each other. */
export interface Kind {
	/** The distinct orientations that fit the container, rounded up to cover every member. */
	sizes: Vec3[];
	volume: number;
	value: number;
	/** Indices of the boxes. */
	members: number[];
}

/** A box of some kind, in one of the kind's orientations. */
export interface KindPlacement {
	kind: number;
	size: Vec3;
	corner: Vec3;
}

/** Groups boxes of near-equal size and value. Those that fit in no orientation are in no group. */
export function groupKinds(boxes: Box[], fits: (size: Vec3) => boolean): Kind[] {
	const roundSide = roundingUp(boxes.flatMap((box) => distinctSides(box.sizes)));
	const roundValue = roundingUp(boxes.map((box) => box.value));
	const kinds: Kind[] = [];
	/** Kinds by the sum of their numbers, which spares building a key for each box. */
	const bySum = new Map<number, Kind[]>();
	boxes.forEach((box, index) => {
		const sizes = box.sizes
			.map((size): Vec3 => [roundSide(size[0]), roundSide(size[1]), roundSide(size[2])])
			.sort(compareSizes)
			.filter((size, k, all) => fits(size) && (k === 0 || compareSizes(size, all[k - 1]) !== 0));
		if (sizes.length === 0) return;
		const value = roundValue(box.value);
		const sum = sizes[0][0] + 0.37 * sizes[0][1] + 0.11 * sizes[0][2] + value;
		const alike = bySum.get(sum) ?? [];
		const same = alike.find(
			(kind) =>
				kind.value === value &&
				kind.sizes.length === sizes.length &&
				kind.sizes.every((size, k) => compareSizes(size, sizes[k]) === 0),
		);
		if (same) same.members.push(index);
		else {
			kinds.push({ sizes, volume: Math.min(...sizes.map(product)), value, members: [index] });
			bySum.set(sum, [...alike, kinds[kinds.length - 1]]);
		}
	});
	return kinds;
}

/** Hands each place to a member of its kind. */
export function assignMembers(boxes: Box[], kinds: Kind[], places: KindPlacement[]): Placements {
	const placements: Placements = boxes.map(() => undefined);
	const used = new Int32Array(kinds.length);
	for (const { kind, size, corner } of places) {
		const box = kinds[kind].members[used[kind]++];
		const choice = boxes[box].sizes.findIndex((own) => own[0] <= size[0] && own[1] <= size[1] && own[2] <= size[2]);
		placements[box] = { choice, corner };
	}
	return placements;
}

const compareSizes = (a: Vec3, b: Vec3): number => a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

function distinctSides(sizes: Vec3[]): number[] {
	const sides: number[] = [];
	for (const size of sizes) for (const side of size) if (!sides.includes(side)) sides.push(side);
	return sides;
}

/** Maps each of the numbers to the largest that is equal to it but for float32 rounding. */
function roundingUp(numbers: number[]): (number: number) => number {
	const raised = new Map<number, number>();
	let top = Infinity;
	for (const number of Float64Array.from(numbers).sort().reverse()) {
		if (number < top * (1 - BOX_CONFIG.sameSide)) top = number;
		else if (number < top) raised.set(number, top);
	}
	return (number) => raised.get(number) ?? number;
}
