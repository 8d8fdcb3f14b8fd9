import { bodyAt } from '../scene/bodies';
import { ask, mix, Question, recall, remember } from './memo';
import { BoxNode } from './mesh';
import { boxGap, loadTriangleA, loadTriangleB, meshA, meshB, opensA, place, unit } from './placement';
import { triangleDistance } from './triangles';

/** Meshes closer than this, in the scene's units, count as crossing: their closest points give no direction. */
export const CROSSING: f64 = 1e-8;

let best: f64 = 0;
let enough: f64 = 0;
/** Boxes are opened only if they may be nearer than `best * keep - give`. */
let keep: f64 = 1;
let give: f64 = 0;
/** The triangles at the distance last found. */
export let nearestA: i32 = 0;
export let nearestB: i32 = 0;

function visitLeaves(a: BoxNode, b: BoxNode): void {
	for (let first = a.first; first < a.first + a.count; first++) {
		loadTriangleA(first);
		for (let second = b.first; second < b.first + b.count; second++) {
			loadTriangleB(second);
			const distance = triangleDistance(best);
			if (!(distance < best)) continue;
			best = distance;
			nearestA = first;
			nearestB = second;
			if (best < enough) return;
		}
	}
}

function visit(a: BoxNode, b: BoxNode): void {
	if (!a.secondOffset && !b.secondOffset) {
		visitLeaves(a, b);
		return;
	}
	const inA = opensA(a, b);
	const firstA = inA ? a.firstChild : a;
	const firstB = inA ? b : b.firstChild;
	const secondA = inA ? a.secondChild : a;
	const secondB = inA ? b : b.secondChild;
	const firstGap = boxGap(firstA, firstB);
	const secondGap = boxGap(secondA, secondB);
	if (firstGap <= secondGap) {
		if (firstGap < best * keep - give) visit(firstA, firstB);
		if (secondGap < best * keep - give && best >= enough) visit(secondA, secondB);
	} else {
		if (secondGap < best * keep - give) visit(secondA, secondB);
		if (firstGap < best * keep - give && best >= enough) visit(firstA, firstB);
	}
}

/** The least distance under two boxes, or `bound` if it is no less. Stops at the first one below `stopBelow`. */
export function distanceUnder(a: BoxNode, b: BoxNode, bound: f64, stopBelow: f64): f64 {
	best = bound;
	enough = stopBelow;
	if (boxGap(a, b) < bound) visit(a, b);
	return best;
}

/** As `distanceUnder`, but far sooner. It may be too large by `share` of its excess over `floor`, and by `slack`. */
export function roughDistanceUnder(a: BoxNode, b: BoxNode, bound: f64, floor: f64, share: f64, slack: f64): f64 {
	keep = 1 - share;
	give = slack - share * floor;
	const distance = distanceUnder(a, b, bound, CROSSING / unit);
	keep = 1;
	give = 0;
	return distance;
}

/** Whether the meshes in hand are closer than `distance`, in the scene's units. */
export function areWithin(distance: f64): bool {
	const bound = distance / unit;
	return distanceUnder(meshA.root, meshB.root, bound, bound) < bound;
}

/** Whether the surfaces of two bodies are closer than `distance`. */
export function bodiesWithin(first: i32, second: i32, distance: f64): bool {
	if (ask(Question.Within, bodyAt(first), bodyAt(second))) {
		mix(distance);
		if (recall() >= 0) return recall() > 0;
	}
	place(bodyAt(first), bodyAt(second));
	return remember(f64(areWithin(distance))) > 0;
}
