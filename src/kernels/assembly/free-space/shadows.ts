// Where all items go in from the top, one cannot lie under those that go in before it, nor over the later ones. So
// holes are sought in a copy of the free-space field in which the earlier items cast shadows down, and the others up.
import { Bytes, create, spend } from '../runtime';
import { bodyAt, itemCount } from '../scene/bodies';
import { settings } from '../scene/settings';
import { dot, laneOf, total } from '../simd';
import { freeSpace, ownerOffset } from './free-space';

const shaded = create<Bytes>();
/** For each item, and then for any other owner of a node: 1 if its shadow falls along the axis, -1 if against it, or 0. */
const senses = create<Bytes>();
let unshaded: usize = 0;

// @inline
function castAlong(first: i32, step: i32, count: i32, sense: i32): void {
	const owners = unshaded + ownerOffset;
	const casters = senses.start;
	let nearest: i32 = i16.MAX_VALUE;
	for (let at = first, end = first + count * step; at !== end; at += step) {
		const casts = load<i8>(casters + min<i32>(load<u16>(owners + at), itemCount)) === sense;
		nearest = min(nearest, select<i32>(load<i16>(unshaded + at), i16.MAX_VALUE, casts));
		store<i16>(shaded.start + at, min<i32>(load<i16>(shaded.start + at), nearest));
	}
}

/** The items whose centres are below `height` go in first. It holds until `unshade`. */
export function shade(height: f32): void {
	const up = settings.up;
	senses.length = 0;
	store<i8>(senses.extend(itemCount + 1) + itemCount, 0);
	for (let item = 0; item < itemCount; item++)
		store<i8>(senses.start + item, i32(dot(bodyAt(item).center, up) < height ? -total(up) : total(up)));

	const bytes = 2 * freeSpace.nodeCount;
	unshaded = freeSpace.values;
	shaded.length = 0;
	memory.copy(shaded.extend(bytes + 32), unshaded, bytes);
	const step = 2 * (laneOf(up, 0) ? 1 : laneOf(up, 1) ? freeSpace.nx : freeSpace.nx * freeSpace.ny);
	const count = laneOf(up, 0) ? freeSpace.nx : laneOf(up, 1) ? freeSpace.ny : freeSpace.nz;
	for (let block = 0; block < bytes; block += count * step) {
		for (let first = block; first < block + step; first += 2) {
			castAlong(first, step, count, 1);
			castAlong(first + (count - 1) * step, -step, count, -1);
		}
	}
	freeSpace.values = shaded.start;
	spend(3 * freeSpace.nodeCount);
}

export function unshade(): void {
	if (unshaded) freeSpace.values = unshaded;
	unshaded = 0;
}
