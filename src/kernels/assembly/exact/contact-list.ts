// Turns the closest features of two triangles into contacts, and keeps the ones that matter.
import { PASSING_BYTES, Passing } from '../energy/passing-energy';
import { CONTACT_PACKET_BYTES, ContactPacket } from '../energy/penetration';
import { Bytes, create, spend } from '../runtime';
import { toWorld } from '../scene/bodies';
import { Pair } from '../scene/pairs';
import { dot, norm, splat, sub, times } from '../simd';
import { exit } from './exit';
import { directionInA, pointInA, unit } from './placement';
import {
	closestA,
	closestB,
	cornerToFace,
	edgesMeetInside,
	edgeToEdge,
	featureA,
	featureB,
	triangleA,
	triangleB,
} from './triangles';
import { Vec } from './vec';

/** In B's frame. The normal points from B to A. */
@unmanaged
class Candidate {
	onA: v128;
	onB: v128;
	normal: v128;
	distance: f32;
	/** Whether the plane is a face of A, and so turns with A. */
	planeOfA: bool;
	/** Whether the points only pass each other on the way out. The normal and the distance are then across the way. */
	isPassing: bool;
}

const CANDIDATE_BYTES: usize = 64;
const MOST_CANDIDATES: usize = 20000;
const MOST_CONTACTS: i32 = 160;
/** Contacts closer together than this share of the smaller radius, with like normals, do the same job. */
const SAME_PLACE: f32 = 0.03;
const SAME_DIRECTION: f32 = 0.9;

/** Passings do so over this many times that distance. */
const SAME_PASSING: f32 = 5;
/** The way out must leave a contact this steeply for the contact to keep it free. */
const LEAST_RECEDING: f32 = 0.1;

const candidates = create<Bytes>();
const between = changetype<Vec>(memory.data(24, 8));

function addCandidate(onA: Vec, onB: Vec, planeOfA: bool): void {
	if (candidates.length >= MOST_CANDIDATES * CANDIDATE_BYTES) return;
	const candidate = changetype<Candidate>(candidates.extend(CANDIDATE_BYTES));
	const distance = sqrt(onA.squaredDistance(onB));
	between.difference(onA, onB);
	between.scaled(between, 1 / distance);
	candidate.onA = onA.rounded;
	candidate.onB = onB.rounded;
	candidate.normal = between.rounded;
	candidate.distance = f32(distance);
	candidate.planeOfA = planeOfA;
	candidate.isPassing = false;
}

export function addPassing(onA: Vec, onB: Vec, normal: Vec, width: f64): void {
	if (candidates.length >= MOST_CANDIDATES * CANDIDATE_BYTES) return;
	const candidate = changetype<Candidate>(candidates.extend(CANDIDATE_BYTES));
	candidate.onA = onA.rounded;
	candidate.onB = onB.rounded;
	candidate.normal = normal.rounded;
	candidate.distance = f32(width);
	candidate.isPassing = true;
}

export function clearCandidates(): void {
	candidates.length = 0;
}

/** Call after `triangleDistance`. Notes the closest points, and each corner and face or two edges within `reach`. */
export function addCandidates(reach: f64): void {
	const limit = reach * reach;
	const closest = closestA.squaredDistance(closestB);
	let least: f64 = Infinity;
	for (let which = 0; which < 3; which++) {
		for (let other = 0; other < 5; other++) {
			let squared: f64;
			if (other < 3) squared = edgeToEdge(which, other);
			else if (other === 3) squared = cornerToFace(triangleA.corner(which), triangleB, featureA, featureB);
			else squared = cornerToFace(triangleB.corner(which), triangleA, featureB, featureA);
			if (!(squared < limit) || (other < 3 && !edgesMeetInside)) continue;
			addCandidate(featureA, featureB, other === 4);
			least = min(least, squared);
		}
	}
	if (closest < 0.999 * least) addCandidate(closestA, closestB, false);
	spend(450);
}

/**
 * Whether a farther contact adds nothing to a nearer one. Besides twins, that is true of the slanted contacts
 * with the seams of a smooth surface, which would stop a body from sliding over it.
 */
// @inline
function isCovered(far: Candidate, near: Candidate, samePlace: f32): bool {
	if (near.isPassing) {
		const isTwin = far.isPassing && dot(far.normal, near.normal) > SAME_DIRECTION;
		return isTwin && max(norm(sub(far.onA, near.onA)), norm(sub(far.onB, near.onB))) < SAME_PASSING * samePlace;
	}
	if (far.isPassing && dot(near.normal, exit.rounded) < LEAST_RECEDING) return false;
	const together = min(norm(sub(far.onA, near.onA)), norm(sub(far.onB, near.onB))) < samePlace;
	const alike = dot(far.normal, near.normal) > SAME_DIRECTION;
	if (alike && !far.isPassing) return together;
	const give = 0.02 * far.distance + 1e-6;
	return dot(sub(far.onA, near.onA), near.normal) > -give && dot(sub(far.onB, near.onB), near.normal) < give;
}

function storeContact(list: Bytes, point: v128, normal: v128, offset: f32): void {
	let lane = list.length ? 0 : 4;
	const offsets = offsetof<ContactPacket>('offset');
	while (lane < 4 && load<f32>(list.end - CONTACT_PACKET_BYTES + offsets + 4 * lane) > -1e9) lane++;
	if (lane === 4) {
		const fresh = list.extend(CONTACT_PACKET_BYTES);
		memory.fill(fresh, 0, CONTACT_PACKET_BYTES);
		changetype<ContactPacket>(fresh).offset = splat(-1e10);
		lane = 0;
	}
	const to = list.end - CONTACT_PACKET_BYTES + 4 * lane;
	v128.store32_lane(to, point, 0, 0);
	v128.store32_lane(to, point, 1, 16);
	v128.store32_lane(to, point, 2, 32);
	v128.store32_lane(to, normal, 0, 48);
	v128.store32_lane(to, normal, 1, 64);
	v128.store32_lane(to, normal, 2, 80);
	store<f32>(to, offset, 96);
}

function addContact(pair: Pair, contact: Candidate): void {
	if (contact.isPassing) {
		const passing = changetype<Passing>(pair.passings.extend(PASSING_BYTES));
		passing.onA = times(pointInA(contact.onA), pair.a.scale);
		passing.onB = times(contact.onB, f32(unit));
		passing.normal = toWorld(pair.b, contact.normal);
	} else if (contact.planeOfA) {
		const normal = directionInA(f32x4.neg(contact.normal));
		storeContact(pair.contactsB, contact.onB, normal, dot(normal, times(pointInA(contact.onA), pair.a.scale)));
	} else {
		storeContact(pair.contactsA, pointInA(contact.onA), contact.normal, dot(contact.normal, contact.onB) * f32(unit));
	}
}

/** Adds the candidates to the pair in hand, nearest first. Leaves out those that a nearer one covers. */
export function addContacts(pair: Pair): void {
	const samePlace = (SAME_PLACE * pair.a.scale) / f32(unit);
	const kept = changetype<Candidate>(memory.data(64, 16));
	for (let count = 0; candidates.length && count < MOST_CONTACTS; count++) {
		let nearest = changetype<Candidate>(candidates.start);
		for (let address = candidates.start; address < candidates.end; address += CANDIDATE_BYTES) {
			if (changetype<Candidate>(address).distance < nearest.distance) nearest = changetype<Candidate>(address);
		}
		memory.copy(changetype<usize>(kept), changetype<usize>(nearest), CANDIDATE_BYTES);
		addContact(pair, kept);
		spend(i32(candidates.length >> 2));
		nearest.distance = -1;
		for (let address = candidates.start; address < candidates.end; ) {
			const other = changetype<Candidate>(address);
			if (other.distance < 0 || isCovered(other, kept, samePlace)) {
				candidates.length -= CANDIDATE_BYTES;
				memory.copy(address, candidates.end, CANDIDATE_BYTES);
			} else {
				address += CANDIDATE_BYTES;
			}
		}
	}
}
