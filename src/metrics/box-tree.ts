import { AXES } from '../math/vector.js';
import { type Box, sharedLength, sizeOf, unionOf } from './box.js';

const LEAF_SIZE = 8;

/** A hierarchy over boxes, which finds those near a given box without looking at all of them. */
export class BoxTree {
	private readonly bounds: Box;
	private readonly halves: BoxTree[] = [];

	constructor(
		private readonly boxes: readonly Box[],
		private readonly members = boxes.map((_, i) => i),
	) {
		this.bounds = unionOf(members.map((i) => boxes[i]));
		if (members.length <= LEAF_SIZE) return;
		const size = sizeOf(this.bounds);
		const axis = size.indexOf(Math.max(...size));
		const middle = (i: number): number => boxes[i].low[axis] + boxes[i].high[axis];
		members.sort((i, j) => middle(i) - middle(j));
		const half = members.length >> 1;
		this.halves = [members.slice(0, half), members.slice(half)].map((part) => new BoxTree(boxes, part));
	}

	/** The indices of the boxes that meet `query`, touching included. */
	meeting(query: Box, found: number[] = []): number[] {
		const meets = (box: Box): boolean => AXES.every((k) => sharedLength(box, query, k) >= 0);
		if (!meets(this.bounds)) return found;
		if (this.halves.length === 0) found.push(...this.members.filter((i) => meets(this.boxes[i])));
		for (const half of this.halves) half.meeting(query, found);
		return found;
	}
}
