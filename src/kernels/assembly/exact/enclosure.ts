// Whether one body lies in the solid or in a sealed cavity of another whose surface it does not cross.
import { distanceAtLeast } from '../field/field';
import { spend } from '../runtime';
import { bodyAt } from '../scene/bodies';
import { add, largest, mul, project, splat, sub, times, vector, xs, ys, zs } from '../simd';
import { ask, Question, recall, remember } from './memo';
import { BoxNode } from './mesh';
import { carry, loadTriangleB, meshA, meshB, place } from './placement';
import { triangleB } from './triangles';
import { Vec, vecAt } from './vec';
import { winding } from './winding';

const WITNESSES_PER_PIECE: i32 = 4;
const RAYS: i32 = 128;
/** An open mesh is solid where it wraps a point this nearly. The fields are stricter, so the search keeps clear. */
const SOLID_WINDING: f32 = 0.93;
const NUDGE: f32 = 1e-5;

const point = changetype<Vec>(memory.data(24, 8));
const ray = changetype<Vec>(memory.data(24, 8));
const side = changetype<Vec>(memory.data(24, 8));
const toCorner = changetype<Vec>(memory.data(24, 8));

/** Edges count as hits, so that no ray slips between two triangles. */
function rayHitsTriangle(): bool {
	const facing = triangleB.normal.dot(ray);
	if (triangleB.corner(0).heightOver(point, triangleB.normal) * facing <= 0) return false;
	for (let which = 0; which < 3; which++) {
		toCorner.difference(triangleB.corner(which), point);
		side.cross(toCorner, triangleB.edge(which));
		if (side.dot(ray) * Math.sign(facing) < -1e-14) return false;
	}
	return true;
}

function rayHits(node: BoxNode): bool {
	spend(25);
	const pace = f32x4.div(splat(1), add(project(node.axisX, node.axisY, node.axisZ, ray.rounded), splat(1e-20)));
	const middle = mul(project(node.axisX, node.axisY, node.axisZ, sub(node.center, point.rounded)), pace);
	const span = mul(add(node.half, splat(1e-5)), f32x4.abs(pace));
	const leaves = -largest(f32x4.neg(add(middle, span)));
	if (leaves < 0 || largest(sub(middle, span)) > leaves) return false;
	if (node.secondOffset) return rayHits(node.firstChild) || rayHits(node.secondChild);
	for (let triangle = node.first; triangle < node.first + node.count; triangle++) {
		loadTriangleB(triangle);
		if (rayHitsTriangle()) return true;
	}
	return false;
}

// @inline
function spread(index: i32, step: f64): f64 {
	const value = f64(index) * step + 0.5;
	return 2 * (value - floor(value)) - 1;
}

/** Tries the axes first, since holes tend to follow them, then an even spread of directions. */
function seesOut(): bool {
	for (let index = 0; index < RAYS; index++) {
		const sign = f64(1 - 2 * (index & 1));
		if (index < 6) ray.set(index < 2 ? sign : 0, index >> 1 === 1 ? sign : 0, index > 3 ? sign : 0);
		else ray.set(spread(index, 0.8191725134), spread(index, 0.6710436067), spread(index, 0.5497004779));
		if (!rayHits(meshB.root)) return true;
	}
	return false;
}

/** Takes a witness of A in hand. False if it does not lie within B's box, by `margin`. */
function takeWitness(index: i32, margin: f32 = 0): bool {
	carry(point, vecAt(meshA.witnesses, index));
	const root = meshB.root;
	const local = project(root.axisX, root.axisY, root.axisZ, sub(point.rounded, root.center));
	spend(15);
	return !v128.any_true(f32x4.gt(add(f32x4.abs(local), vector(margin, margin, margin)), root.half));
}

function isSealed(piece: i32): bool {
	const first = piece * WITNESSES_PER_PIECE;
	for (let index = first; index < first + WITNESSES_PER_PIECE; index++) if (!takeWitness(index)) return false;
	for (let index = first; index < first + WITNESSES_PER_PIECE; index++) {
		if (takeWitness(index) && seesOut()) return false;
	}
	return true;
}

/** The point is moved off B's surface first, where rounding would decide the answer. */
function isWrapped(): bool {
	if (winding(meshB, point.rounded, 2) < SOLID_WINDING - 0.15) return false;
	for (let axis = 0; axis < 6; axis++) {
		const nudge = axis & 1 ? NUDGE : -NUDGE;
		ray.set(axis < 2 ? nudge : 0, axis >> 1 === 1 ? nudge : 0, axis > 3 ? nudge : 0);
		if (winding(meshB, add(point.rounded, ray.rounded), 8) < SOLID_WINDING) return false;
	}
	return true;
}

export function liesInside(inner: i32, outer: i32): bool {
	if (ask(Question.Inside, bodyAt(inner), bodyAt(outer)) && recall() >= 0) return recall() > 0;
	place(bodyAt(inner), bodyAt(outer));
	return remember(f64(isEnclosed())) > 0;
}

function isEnclosed(): bool {
	for (let piece = 0; piece < meshA.pieceCount; piece++) if (isSealed(piece)) return true;
	if (meshB.closed) return false;
	// Next to a sheet with two layers of triangles, the winding number is 1 on both sides.
	for (let index = 0; index < meshA.witnessCount; index++)
		if (takeWitness(index, 2 * NUDGE) && isWrapped()) return true;
	return false;
}

/** The mean of a static body's field over an item's witnesses, in cells. It tells on which side of its walls the item is. */
export function meanDistance(item: i32, body: i32): f32 {
	const field = bodyAt(body).shape.field;
	place(bodyAt(item), bodyAt(body));
	let sum: f32 = 0;
	for (let index = 0; index < meshA.witnessCount; index++) {
		carry(point, vecAt(meshA.witnesses, index));
		const cells = times(sub(point.rounded, field.origin), 1 / field.cell);
		sum += largest(distanceAtLeast(field, xs(cells), ys(cells), zs(cells)));
	}
	spend(50 * meshA.witnessCount);
	return sum / f32(meshA.witnessCount);
}
