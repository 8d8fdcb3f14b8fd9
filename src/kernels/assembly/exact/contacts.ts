// Keeps each pair's exact contacts up to date. Contacts are always taken at a pose at which the pair is apart,
// where closest points give true directions, so they can also pull a pair out of a crossing.
import { pairEnergy } from '../energy/pair-energy';
import { create } from '../runtime';
import { clearanceOf, toLocal } from '../scene/bodies';
import { listedPair } from '../scene/near-pairs';
import { Pair } from '../scene/pairs';
import { Pose } from '../scene/pose';
import { settings } from '../scene/settings';
import { add, dot, norm, sub, zero } from '../simd';
import { addCandidates, addContacts, clearCandidates } from './contact-list';
import { aimExit, isObstructed } from './exit';
import { BoxNode, Mesh } from './mesh';
import { gatherPassings, passTriangles } from './passings';
import { boxGap, loadTriangleA, loadTriangleB, meshA, meshB, placeAt, relativePose, sizeA, unit } from './placement';
import { areWithin, CROSSING, distanceUnder, nearestA, nearestB, roughDistanceUnder } from './proximity';
import { separate } from './separate';
import { hitA, hitB } from './sweep';
import { triangleDistance } from './triangles';

export enum PairState {
	Clear = 0,
	/** Too close or crossing, with contacts that will part them. */
	Close = 1,
	/** Crossing so that no small move parts them. */
	Interpenetrating = 2,
}

/** A patch of a dense mesh gives only its closest triangle. It is this small, or this small a share of the triangles. */
const PATCH_RADIUS: f32 = 0.2;
const PATCHES: i32 = 128;
/** Meshes with more triangles can have rough contacts, whose gaps err by this share, and by this share of a radius. */
const DENSE: i32 = 400;
const ROUGH_PATCH_RADIUS: f32 = 0.3;
const ROUGH_SHARE: f64 = 0.5;
const ROUGH_SLACK: f64 = 0.001;
/** Contacts last while a pair moves by this share of their reach, and their error is about this share of the gap. */
const LASTING: f64 = 0.5;
const LASTING_ERROR: f64 = 0.3;
const MOST_CUTS: i32 = 12;
/** Passings are dear, and are taken within this share of the contacts' reach. */
const PASSING_REACH: f64 = 0.6;
/** A pair that no move of this length unlocks is left to the repairs. */
const UNLOCKING_MOVE: f32 = 0.15;

const now = create<Pose>();
/** Triangles that cross, as pairs of i32. */
const cuts = memory.data(8 * MOST_CUTS, 4);
let cutCount: i32 = 0;
let reach: f64 = 0;
let nearest: f64 = 0;
let findingCuts = false;

// @inline
function isPatch(mesh: Mesh, node: BoxNode): bool {
	return !node.secondOffset || node.radius < PATCH_RADIUS || node.count * PATCHES < mesh.root.count;
}

function visitPatches(a: BoxNode, b: BoxNode): void {
	const crossing = CROSSING / unit;
	const distance = distanceUnder(a, b, reach, crossing);
	if (distance >= reach) return;
	if (findingCuts) {
		store<i32>(cuts + 8 * cutCount, nearestA);
		store<i32>(cuts + 8 * cutCount++, nearestB, 4);
		return;
	}
	nearest = min(nearest, distance);
	if (distance < crossing) return;
	loadTriangleA(nearestA);
	loadTriangleB(nearestB);
	triangleDistance(Infinity);
	addCandidates(reach);
}

function visit(a: BoxNode, b: BoxNode): void {
	if (findingCuts ? cutCount === MOST_CUTS : nearest < CROSSING / unit) return;
	const wholeA = isPatch(meshA, a);
	const wholeB = isPatch(meshB, b);
	if (wholeA && wholeB) visitPatches(a, b);
	else if (boxGap(a, b) >= reach) return;
	else if (wholeB || (!wholeA && a.radius * sizeA > b.radius)) {
		visit(a.firstChild, b);
		visit(a.secondChild, b);
	} else {
		visit(a, b.firstChild);
		visit(a, b.secondChild);
	}
}

/** Takes, for each patch of one mesh, about the nearest point of the other. Only one of `a` and `b` is descended. */
function visitRoughly(a: BoxNode, b: BoxNode, opensA: bool, clearance: f64): void {
	if (boxGap(a, b) >= reach) return;
	const node = opensA ? a : b;
	if (node.secondOffset && node.radius > ROUGH_PATCH_RADIUS) {
		visitRoughly(opensA ? node.firstChild : a, opensA ? b : node.firstChild, opensA, clearance);
		visitRoughly(opensA ? node.secondChild : a, opensA ? b : node.secondChild, opensA, clearance);
		return;
	}
	const distance = roughDistanceUnder(a, b, reach, clearance / unit, ROUGH_SHARE, ROUGH_SLACK * sizeA);
	if (distance >= reach || distance < CROSSING / unit) return;
	loadTriangleA(nearestA);
	loadTriangleB(nearestB);
	triangleDistance(Infinity);
	addCandidates(min(reach, distance + 10 * ROUGH_SLACK * sizeA));
}

/** Replaces the pair's contacts with those within `distance` at its pose apart. */
function gatherContacts(pair: Pair, distance: f64, mayBeRough: bool): void {
	placeAt(pair.a, pair.b, pair.apart);
	clearCandidates();
	findingCuts = false;
	reach = distance / unit;
	nearest = reach;
	if (mayBeRough && meshA.root.count > DENSE && (meshB.root.count > DENSE || pair.b.isStatic)) {
		visitRoughly(meshA.root, meshB.root, true, clearanceOf(pair.b));
		visitRoughly(meshA.root, meshB.root, false, clearanceOf(pair.b));
		nearest = 0;
	} else visit(meshA.root, meshB.root);
	if (pair.exactOrder) {
		aimExit(pair, pair.exactOrder);
		gatherPassings((PASSING_REACH * (distance - clearanceOf(pair.b))) / unit);
	}
	pair.passings.length = 0;
	pair.contactsA.length = 0;
	pair.contactsB.length = 0;
	addContacts(pair);
	pair.apartDistance = nearest * unit;
	pair.hasContacts = true;
}

/** Adds contacts for the very triangles that cross now, which the others failed to keep apart. */
function addCuts(pair: Pair): void {
	placeAt(pair.a, pair.b, now);
	findingCuts = true;
	cutCount = 0;
	reach = CROSSING / unit;
	visit(meshA.root, meshB.root);
	const isInWay = !cutCount && isObstructed(pair, pair.exactOrder);
	placeAt(pair.a, pair.b, pair.apart);
	clearCandidates();
	if (isInWay) {
		loadTriangleA(hitA);
		loadTriangleB(hitB);
		passTriangles(1.2 * passTriangles(1, false), true);
	}
	for (let cut = 0; cut < cutCount; cut++) {
		loadTriangleA(load<i32>(cuts + 8 * cut));
		loadTriangleB(load<i32>(cuts + 8 * cut, 4));
		addCandidates(1.2 * triangleDistance(Infinity));
	}
	addContacts(pair);
}

/** The way that the contacts, or else the fields, push `a`, in the frame of `b`. Zero if there are neither. */
export function pushOn(pair: Pair): v128 {
	if (!changetype<usize>(pair.a.shape.field)) return zero();
	pair.a.byShift = zero();
	pairEnergy(pair);
	return toLocal(pair.b, f32x4.neg(pair.a.byShift));
}

/** No point of `a` moves farther than this between two of its poses in the frame of `b`. */
export function strayed(pair: Pair, from: Pose, to: Pose): f64 {
	const turned = min(norm(sub(to.rotation, from.rotation)), norm(add(to.rotation, from.rotation)));
	return norm(to.offsetFrom(from)) + (2 * turned + 1e-6) * pair.a.scale;
}

/**
 * Gives a listed pair the contacts that could close while it moves by `trustRadius`.
 * A crossing pair is parted by a move of at most `farthest` to find them.
 */
export function updateContacts(slot: i32, trustRadius: f64, farthest: f32): PairState {
	const pair = listedPair(slot);
	relativePose(now, pair.a.pose, pair.b.pose);
	pair.examined.qw = NaN;
	const slack = min(pair.apartDistance - clearanceOf(pair.b) - CROSSING, 0.1 * trustRadius);
	const moved = pair.hasContacts ? strayed(pair, pair.apart, now) : Infinity;
	if (moved < slack && !pair.exactOrder) return PairState.Clear;
	// Contacts that still hold are kept, as it is far quicker to test the gap than to take them.
	if (moved < LASTING * trustRadius && moved * moved < LASTING_ERROR * settings.gap * pair.a.scale) {
		placeAt(pair.a, pair.b, now);
		if (!areWithin(clearanceOf(pair.b) + CROSSING) && !isObstructed(pair, pair.exactOrder)) return PairState.Clear;
	}
	return renewContacts(pair, trustRadius, farthest, false);
}

/** The order in which a pair can leave after the shortest move, the higher one first if both can. 0 if it is locked. */
function freeOrder(pair: Pair): f32 {
	const higher: f32 = dot(pair.a.pose.offsetFrom(pair.b.pose), settings.up) > 0 ? 1 : -1;
	placeAt(pair.a, pair.b, now);
	if (!isObstructed(pair, higher)) return higher;
	if (!isObstructed(pair, -higher)) return -higher;
	const hint = pushOn(pair);
	const likely = pair.order || higher;
	const move = separate(pair, hint, UNLOCKING_MOVE, likely);
	if (separate(pair, hint, min(UNLOCKING_MOVE, 0.5 * move), -likely) < Infinity) return -likely;
	return move < Infinity ? likely : 0;
}

/** As `updateContacts`, however little the pair has moved. Rough contacts do for a simulation, but prove no gap. */
export function renewContacts(pair: Pair, trustRadius: f64, farthest: f32, mayBeRough: bool): PairState {
	const clear = clearanceOf(pair.b) + CROSSING;
	const distance = clearanceOf(pair.b) + settings.gap + trustRadius;
	relativePose(now, pair.a.pose, pair.b.pose);
	if (!settings.hasWayOut || pair.b.isStatic) pair.exactOrder = 0;
	else if (!pair.hasContacts) pair.exactOrder = freeOrder(pair);
	placeAt(pair.a, pair.b, now);
	if (!areWithin(CROSSING) && !isObstructed(pair, pair.exactOrder)) {
		pair.apart.copy(now);
		gatherContacts(pair, distance, mayBeRough);
		return pair.apartDistance >= clear ? PairState.Clear : PairState.Close;
	}
	const limit = pair.hasContacts ? f32(0.5 * strayed(pair, pair.apart, now)) : farthest;
	const moved = separate(pair, pushOn(pair), limit, pair.exactOrder);
	if (moved < Infinity) gatherContacts(pair, distance + min<f64>(moved, trustRadius), mayBeRough);
	else if (!pair.hasContacts) return PairState.Interpenetrating;
	addCuts(pair);
	return PairState.Close;
}
