import { allocate, Bytes, create, release } from '../runtime';
import { Body, bodyCount } from './bodies';
import { Pose } from './pose';

/** What is remembered about two bodies that are, or were, near each other. `a` is the smaller, and never static. */
@unmanaged
export class Pair {
	/** The pose of `a` in the frame of `b` when the samples were gathered, and how far it may stray from that. */
	cachedX: v128;
	cachedY: v128;
	cachedZ: v128;
	cachedShift: v128;
	/** The way out in the frame of `b`, at that time. */
	cachedUp: v128;
	cachedReach: f32;
	/** Where items leave upward: 1 if `a` goes first, and -1 if `b` does. For its samples, and for its contacts. */
	order: f32;
	exactOrder: f32;
	/** From the last evaluation. */
	energy: f32;
	a: Body;
	b: Body;
	/** Packets of the samples of each body that lie near the other. */
	samplesA: Bytes;
	samplesB: Bytes;
	/** Exact contacts: points of each body against planes of the other. */
	contactsA: Bytes;
	contactsB: Bytes;
	/** Points of the two that must pass each other on the way out. */
	passings: Bytes;
	/** The latest pose of `a` in the frame of `b` at which they were apart, and their distance there. */
	apart: Pose;
	apartDistance: f64;
	hasContacts: bool;
	/** Its poses, likewise, when it was last tested for interpenetration, and when the search last approved of it. */
	examined: Pose;
	approved: Pose;
	interpenetrating: bool;
	hasApproval: bool;
	/** Its contacts as a simulation keeps them, with the pose and the distance at which they were taken. */
	touches: Bytes;
	touchedAt: Pose;
	touchReach: f32;
	next: Pair | null;
}

let buckets: usize = 0;
let bucketCount: i32 = 0;

// @inline
function bucketAt(index: i32): usize {
	return buckets + 4 * index;
}

/** The record of two bodies, made on first use. */
export function pairOf(first: Body, second: Body): Pair {
	const isSmaller = first.scale < second.scale || (first.scale === second.scale && first.index < second.index);
	const inOrder = second.isStatic || (isSmaller && !first.isStatic);
	const a = inOrder ? first : second;
	const b = inOrder ? second : first;
	const bucket = bucketAt(i32((u32(a.index) * 40503 + u32(b.index)) & u32(bucketCount - 1)));
	let known = load<Pair | null>(bucket);
	while (known) {
		if (known.a === a && known.b === b) return known;
		known = known.next;
	}
	const pair = create<Pair>();
	pair.a = a;
	pair.b = b;
	pair.cachedReach = -1;
	pair.samplesA = create<Bytes>();
	pair.samplesB = create<Bytes>();
	pair.contactsA = create<Bytes>();
	pair.contactsB = create<Bytes>();
	pair.passings = create<Bytes>();
	pair.apart = create<Pose>();
	pair.examined = create<Pose>();
	pair.approved = create<Pose>();
	pair.touches = create<Bytes>();
	pair.touchedAt = create<Pose>();
	pair.next = load<Pair | null>(bucket);
	store<Pair>(bucket, pair);
	return pair;
}

function dispose(pair: Pair): void {
	pair.samplesA.dispose();
	pair.samplesB.dispose();
	pair.contactsA.dispose();
	pair.contactsB.dispose();
	pair.passings.dispose();
	pair.touches.dispose();
	release(changetype<usize>(pair.touchedAt));
	release(changetype<usize>(pair.apart));
	release(changetype<usize>(pair.examined));
	release(changetype<usize>(pair.approved));
	release(changetype<usize>(pair));
}

/** Forgets every record, and sizes the table for the present number of bodies. */
export function clearPairs(): void {
	for (let index = 0; index < bucketCount; index++) {
		let pair = load<Pair | null>(bucketAt(index));
		while (pair) {
			const next = pair.next;
			dispose(pair);
			pair = next;
		}
	}
	if (buckets) release(buckets);
	bucketCount = 1 << (32 - clz(16 * max(bodyCount, 1)));
	buckets = allocate(4 * bucketCount);
}
