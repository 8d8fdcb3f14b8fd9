import { spend } from '../runtime';
import { bodyAt } from '../scene/bodies';
import { dot, project } from '../simd';
import { askOfOne, mixDirection, Question, recall, remember } from './memo';
import { BoxNode, Mesh } from './mesh';
import { intoFrame } from './placement';
import { Vec, vecAt } from './vec';

const direction = changetype<Vec>(memory.data(24, 8));
let best: f64 = 0;

// @inline
function boxReach(node: BoxNode): f64 {
	const along = f32x4.abs(project(node.axisX, node.axisY, node.axisZ, direction.rounded));
	return dot(node.center, direction.rounded) + dot(along, node.half) + 1e-6;
}

function visit(mesh: Mesh, node: BoxNode): void {
	spend(30);
	if (!node.secondOffset) {
		for (let triangle = node.first; triangle < node.first + node.count; triangle++) {
			for (let which = 0; which < 3; which++) best = max(best, mesh.corner(triangle, which).dot(direction));
		}
		return;
	}
	const first = boxReach(node.firstChild);
	const second = boxReach(node.secondChild);
	if (max(first, second) > best) visit(mesh, first >= second ? node.firstChild : node.secondChild);
	if (min(first, second) > best) visit(mesh, first >= second ? node.secondChild : node.firstChild);
}

/** The greatest value that any vertex of a body has along an axis times `side`, which is 1 or -1. */
export function farthestAlong(index: i32, axis: i32, side: f64): f64 {
	const body = bodyAt(index);
	direction.set(axis === 0 ? side : 0, axis === 1 ? side : 0, axis === 2 ? side : 0);
	const center = changetype<Vec>(body.pose).dot(direction);
	intoFrame(direction, direction, body.pose);
	askOfOne(Question.Reach, body);
	mixDirection(direction);
	if (recall() > -Infinity) return center + recall() * body.radius;
	const mesh = body.shape.mesh;
	best = -Infinity;
	for (let stray = 0; stray < mesh.strayCount; stray++) best = max(best, vecAt(mesh.strays, stray).dot(direction));
	visit(mesh, mesh.root);
	return center + remember(best) * body.radius;
}
