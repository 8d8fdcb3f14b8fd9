import { AXES, add, type Vec3, vec3 } from '../../math/vector.js';
import type { BoxSearch } from './box-search.js';
import type { Box, Placements } from './types.js';

/** A box of the job, or two pieces glued along faces of the same size. */
export interface Piece extends Box {
	/** The sides in rising order. */
	sides: number[];
	source: number | { first: Piece; second: Piece; joints: Joint[] };
}

/** How two pieces make one orientation of the whole: the second lies beyond the first along `axis`. */
interface Joint {
	axis: number;
	firstChoice: number;
	secondChoice: number;
}

/**
 * Glues boxes with equal faces, in random order, until no two match. That wastes no room, and it undoes guillotine
 * cuts: unless lengths coincide by chance, every order leads back to the box that was cut.
 */
export function glue(search: BoxSearch): Piece[] {
	const waiting = search.kinds.flatMap((kind) =>
		kind.members.map((box) => pieceOf(search.boxes[box].sizes, search.boxes[box].value, box)),
	);
	const done: Piece[] = [];
	search.random.shuffle(waiting);
	search.spent += 80 * waiting.length;
	for (let piece = waiting.pop(); piece; piece = waiting.pop()) {
		let whole: Piece | undefined;
		const offset = search.random.below(done.length);
		for (let k = 0; k < done.length && !whole; k++) {
			const index = (k + offset) % done.length;
			whole = join(search, piece, done[index]);
			if (whole) done.splice(index, 1);
		}
		if (whole) waiting.splice(search.random.below(waiting.length + 1), 0, whole);
		else done.push(piece);
	}
	return done;
}

/** Places the boxes of the job, given the places of the pieces. They may overlap within tolerance. */
export function unglue(search: BoxSearch, pieces: Piece[], places: Placements): Placements {
	const placements: Placements = search.boxes.map(() => undefined);
	const put = ({ source }: Piece, choice: number, corner: Vec3): void => {
		if (typeof source === 'number') {
			placements[source] = { choice, corner };
			return;
		}
		const { axis, firstChoice, secondChoice } = source.joints[choice];
		const offset = vec3((k) => (k === axis ? source.first.sizes[firstChoice][k] : 0));
		put(source.first, firstChoice, corner);
		put(source.second, secondChoice, add(corner, offset));
	};
	places.forEach((place, piece) => {
		if (place) put(pieces[piece], place.choice, place.corner);
	});
	return placements;
}

function pieceOf(sizes: Vec3[], value: number, source: Piece['source']): Piece {
	return { sizes, value, source, sides: sizes[0].toSorted((a, b) => a - b) };
}

function join(search: BoxSearch, first: Piece, second: Piece): Piece | undefined {
	const equal = (a: number, b: number): boolean => Math.abs(a - b) <= search.tolerance;
	search.spent += 6;
	let shared = 0;
	for (let i = 0, j = 0; i < 3 && j < 3; ) {
		if (equal(first.sides[i], second.sides[j])) [shared, i, j] = [shared + 1, i + 1, j + 1];
		else if (first.sides[i] < second.sides[j]) i++;
		else j++;
	}
	if (shared < 2) return undefined;

	search.spent += 500;
	const sizes: Vec3[] = [];
	const joints: Joint[] = [];
	const sideSum = (size: Vec3): number => size[0] + size[1] + size[2];
	first.sizes.forEach((a, firstChoice) => {
		second.sizes.forEach((b, secondChoice) => {
			for (const axis of AXES) {
				if (!equal(a[(axis + 1) % 3], b[(axis + 1) % 3]) || !equal(a[(axis + 2) % 3], b[(axis + 2) % 3])) continue;
				const size = vec3((k) => (k === axis ? a[k] + b[k] : Math.max(a[k], b[k])));
				if (!search.holds(size) || sizes.some((known) => known.every((side, k) => equal(side, size[k])))) continue;
				sizes.push(size);
				joints.push({ axis, firstChoice, secondChoice });
			}
		});
	});
	if (sizes.length === 0) return undefined;
	// Equal boxes can be joined by any face. A piece keeps one of the shapes, in all its orientations.
	const shape = sideSum(search.random.pick(sizes));
	const kept = (_: unknown, k: number): boolean => Math.abs(sideSum(sizes[k]) - shape) <= 3 * search.tolerance;
	return pieceOf(sizes.filter(kept), first.value + second.value, { first, second, joints: joints.filter(kept) });
}
