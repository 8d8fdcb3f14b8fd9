// Finds where one body passes close by another on its way out. Seen along the way, those are a corner of one and an
// edge of the other that are near each other, with the obstacle's point ahead.
import { spend } from '../runtime';
import { addPassing } from './contact-list';
import { exit } from './exit';
import { BoxNode, Mesh } from './mesh';
import { loadTriangleA, loadTriangleB, meshA, meshB, opensA } from './placement';
import { AWAY, boxesPass, mayMeet, trianglesPass } from './sweep';
import { Triangle, triangleA, triangleB } from './triangles';
import { Vec } from './vec';

/** Each patch of this radius gives its narrowest passing, or one that is wider by no more than this factor. */
const PATCH_RADIUS: f32 = 0.25;
const ROUGHNESS: f64 = 1.5;
const NARROWEST: f64 = 1e-9;

const across = changetype<Vec>(memory.data(24, 8));
const onEdge = changetype<Vec>(memory.data(24, 8));
let best: f64 = 0;
let bestA: i32 = 0;
let bestB: i32 = 0;

/** `side` is 1 if the corners are A's, and -1 if they are B's. */
function cornersToEdges(corners: Triangle, edges: Triangle, side: f64, reach: f64, adds: bool): f64 {
	let least = reach;
	for (let edge = 0; edge < 3; edge++) {
		for (let which = 0; which < 3; which++) {
			const corner = corners.corner(which);
			across.along(edges.edge(edge), exit, -edges.edge(edge).dot(exit));
			const share = corner.heightOver(edges.corner(edge), across) / (across.dot(across) + 1e-30);
			onEdge.along(edges.corner(edge), edges.edge(edge), max(0, min(1, share)));
			const ahead = onEdge.heightOver(corner, exit);
			if (side * ahead <= 0) continue;
			across.difference(corner, onEdge);
			across.along(across, exit, ahead);
			const width = sqrt(across.dot(across));
			if (width >= reach || width < NARROWEST) continue;
			least = min(least, width);
			across.scaled(across, side / width);
			if (adds) addPassing(side > 0 ? corner : onEdge, side > 0 ? onEdge : corner, across, width);
		}
	}
	spend(110);
	return least;
}

/** The narrowest passing of the triangles in hand, or `reach`. If it `adds`, all within that become candidates. */
export function passTriangles(reach: f64, adds: bool): f64 {
	return min(
		cornersToEdges(triangleA, triangleB, 1, reach, adds),
		cornersToEdges(triangleB, triangleA, -1, reach, adds),
	);
}

function findNarrowest(a: BoxNode, b: BoxNode): void {
	if (!boxesPass(a, b, best / ROUGHNESS)) return;
	if (a.secondOffset || b.secondOffset) {
		const inA = opensA(a, b);
		findNarrowest(inA ? a.firstChild : a, inA ? b : b.firstChild);
		findNarrowest(inA ? a.secondChild : a, inA ? b : b.secondChild);
		return;
	}
	for (let first = a.first; first < a.first + a.count; first++) {
		loadTriangleA(first);
		for (let second = b.first; second < b.first + b.count; second++) {
			loadTriangleB(second);
			const width = trianglesPass(best) ? passTriangles(best, false) : best;
			if (width >= best) continue;
			best = width;
			bestA = first;
			bestB = second;
		}
	}
}

// @inline
function isPatch(mesh: Mesh, node: BoxNode): bool {
	return !node.secondOffset || node.radius < PATCH_RADIUS || node.count * 32 < mesh.root.count;
}

function visit(a: BoxNode, b: BoxNode, reach: f64): void {
	if (!boxesPass(a, b, reach)) return;
	const wholeA = isPatch(meshA, a);
	const wholeB = isPatch(meshB, b);
	if (!wholeA || !wholeB) {
		const inA = wholeB || (!wholeA && opensA(a, b));
		visit(inA ? a.firstChild : a, inA ? b : b.firstChild, reach);
		visit(inA ? a.secondChild : a, inA ? b : b.secondChild, reach);
		return;
	}
	best = reach;
	findNarrowest(a, b);
	if (best === reach) return;
	loadTriangleA(bestA);
	loadTriangleB(bestB);
	passTriangles(reach, true);
}

/** Adds the passings within `reach` to the candidates. The `exit` must be aimed, and free. */
export function gatherPassings(reach: f64): void {
	mayMeet(exit, AWAY);
	visit(meshA.root, meshB.root, reach);
}
