// How far one body can travel in a straight line before it comes within a given distance of another.
import { spend } from '../runtime';
import { bodyAt } from '../scene/bodies';
import { add, largest, mul, project, splat, sub } from '../simd';
import { ask, mix, mixDirection, Question, recall, remember } from './memo';
import { BoxNode } from './mesh';
import {
	castShadows,
	directionInA,
	intoFrame,
	loadTriangleA,
	loadTriangleB,
	meshA,
	meshB,
	opensA,
	place,
	shadows,
	slack,
	unit,
} from './placement';
import { closestA, closestB, Triangle, triangleA, triangleB, triangleDistance } from './triangles';
import { Vec } from './vec';

/** Farther than any layout is wide. */
export const AWAY: f64 = 1e4;
/** Triangles that close in more slowly than this, for each length travelled, slide past each other. */
const GRAZING: f64 = 1e-7;
const NEWTON_STEPS: i32 = 40;

const heading = changetype<Vec>(memory.data(24, 8));
const outward = changetype<Vec>(memory.data(24, 8));
const approach = changetype<Vec>(memory.data(24, 8));
let headingInA = f32x4(0, 0, 0, 0);
let stop: f64 = 0;
let arrived: f64 = 0;
let best: f64 = 0;
let stopsAtAnyHit = false;
/** The unit vector from A to B where they last met, in B's frame. */
export const hitNormal = changetype<Vec>(memory.data(24, 8));

/** The triangles that met there. */
export let hitA: i32 = 0;
export let hitB: i32 = 0;

/** Whether an edge of `own`, seen along the heading, has all of `other` beyond it. */
function shadowClears(own: Triangle, other: Triangle): bool {
	for (let which = 0; which < 3; which++) {
		const from = own.corner(which);
		outward.cross(own.edge(which), heading);
		if (own.corner(which ? which - 1 : 2).heightOver(from, outward) > 0) outward.scaled(outward, -1);
		const margin = arrived * sqrt(outward.dot(outward)) + 1e-14;
		let corner = 0;
		while (corner < 3 && other.corner(corner).heightOver(from, outward) > margin) corner++;
		if (corner === 3) return true;
	}
	return false;
}

/** The distance between two triangles is convex in the travel, so Newton's steps never pass the first contact. */
function sweepTriangles(first: i32, second: i32): void {
	spend(70);
	if (shadowClears(triangleA, triangleB) || shadowClears(triangleB, triangleA)) return;
	let travel: f64 = 0;
	approach.copy(heading);
	for (let step = 0; step < NEWTON_STEPS; step++) {
		const distance = triangleDistance(best - travel + arrived);
		if (distance === Infinity) return;
		if (distance === 0) break;
		const closing = closestB.heightOver(closestA, heading) / distance;
		if (closing < GRAZING) return;
		approach.difference(closestB, closestA);
		approach.scaled(approach, 1 / distance);
		if (distance <= arrived) break;
		const advance = (distance - stop) / closing;
		travel += advance;
		if (travel >= best) return;
		for (let which = 0; which < 3; which++) triangleA.corner(which).along(triangleA.corner(which), heading, advance);
	}
	hitNormal.copy(approach);
	hitA = first;
	hitB = second;
	best = stopsAtAnyHit ? 0 : travel;
}

/** The travel at which two boxes first come near, or Infinity. */
function entry(a: BoxNode, b: BoxNode): f64 {
	castShadows(a, b);
	const margin = splat(f32(arrived) + 4 * slack);
	// A tiny speed stands in for none, so that a box that never moves along an axis gets all times or none.
	const tiny = splat(1e-20);
	const perB = f32x4.div(splat(-1), add(project(b.axisX, b.axisY, b.axisZ, heading.rounded), tiny));
	const perA = f32x4.div(splat(-1), add(project(a.axisX, a.axisY, a.axisZ, headingInA), tiny));
	const middleB = mul(shadows.offsetOnB, perB);
	const middleA = mul(shadows.offsetOnA, perA);
	const spanB = mul(add(shadows.reachOnB, margin), f32x4.abs(perB));
	const spanA = mul(add(shadows.reachOnA, margin), f32x4.abs(perA));
	const enters = largest(f32x4.pmax(sub(middleB, spanB), sub(middleA, spanA)));
	const leaves = -largest(f32x4.neg(f32x4.pmin(add(middleB, spanB), add(middleA, spanA))));
	return enters <= leaves && leaves >= 0 ? f64(enters) : Infinity;
}

function visit(a: BoxNode, b: BoxNode): void {
	if (!a.secondOffset && !b.secondOffset) {
		for (let second = b.first; second < b.first + b.count; second++) {
			loadTriangleB(second);
			for (let first = a.first; first < a.first + a.count && best > 0; first++) {
				loadTriangleA(first);
				sweepTriangles(first, second);
			}
		}
		return;
	}
	const inA = opensA(a, b);
	const firstA = inA ? a.firstChild : a;
	const firstB = inA ? b : b.firstChild;
	const secondA = inA ? a.secondChild : a;
	const secondB = inA ? b : b.secondChild;
	const firstEntry = entry(firstA, firstB);
	const secondEntry = entry(secondA, secondB);
	const inOrder = firstEntry <= secondEntry;
	if (min(firstEntry, secondEntry) < best) visit(inOrder ? firstA : secondA, inOrder ? firstB : secondB);
	if (max(firstEntry, secondEntry) < best && best > 0) visit(inOrder ? secondA : firstA, inOrder ? secondB : firstB);
}

function aim(direction: Vec, limit: f64, distance: f64, tolerance: f64): bool {
	heading.copy(direction);
	headingInA = directionInA(heading.rounded);
	stop = distance / unit;
	arrived = (distance + tolerance) / unit;
	best = limit / unit;
	return entry(meshA.root, meshB.root) < best;
}

/** After `mayMeet`: whether two boxes pass within `margin` of each other, in lengths of B's radius. */
export function boxesPass(a: BoxNode, b: BoxNode, margin: f64): bool {
	arrived = margin;
	return entry(a, b) < Infinity;
}

/** Likewise for the triangles in hand. It may be true of two that pass farther apart. */
export function trianglesPass(margin: f64): bool {
	arrived = margin;
	spend(70);
	return !shadowClears(triangleA, triangleB) && !shadowClears(triangleB, triangleA);
}

/** Whether the outer boxes of the meshes in hand meet, if A travels up to `limit` along `direction`. */
export function mayMeet(direction: Vec, limit: f64): bool {
	return aim(direction, limit, 0, 0);
}

/**
 * How far A can go along a unit vector of B's frame before it is `distance` from B, or `limit` if it can go that far.
 * It may stop up to `tolerance` short of that distance. With `anyHit`, the answer is 0 as soon as it is not `limit`.
 */
export function sweep(direction: Vec, limit: f64, distance: f64, tolerance: f64, anyHit: bool): f64 {
	stopsAtAnyHit = anyHit;
	if (aim(direction, limit, distance, tolerance)) visit(meshA.root, meshB.root);
	return best < limit / unit ? best * unit : limit;
}

/** `sweep` for two bodies where they are, along the unit vector (x, y, z). */
export function freeTravel(
	mover: i32,
	obstacle: i32,
	x: f64,
	y: f64,
	z: f64,
	limit: f64,
	distance: f64,
	tolerance: f64,
): f64 {
	heading.set(x, y, z);
	intoFrame(heading, heading, bodyAt(obstacle).pose);
	// An answer below zero says how far the way is known to be free.
	if (ask(Question.Travel, bodyAt(mover), bodyAt(obstacle))) {
		mixDirection(heading);
		mix(distance);
		mix(tolerance);
		const known = recall();
		if (known >= 0) return min(known, limit);
		if (-known >= limit) return limit;
	}
	place(bodyAt(mover), bodyAt(obstacle));
	const travel = sweep(heading, limit, distance, tolerance, false);
	if (limit > 0) remember(travel < limit ? travel : -limit);
	return travel;
}
