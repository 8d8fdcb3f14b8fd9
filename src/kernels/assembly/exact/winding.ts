// Generalised winding numbers, with far boxes taken as dipoles: Barill et al., "Fast winding numbers" (2018).
import { spend } from '../runtime';
import { cross, dot, norm, sub } from '../simd';
import { BoxNode, Mesh } from './mesh';

function solidAngle(mesh: Mesh, node: BoxNode, point: v128, farness: f32): f32 {
	const offset = sub(node.center, point);
	const distance = norm(offset);
	spend(12);
	if (distance > farness * node.radius) return (0.5 * dot(offset, node.areaNormal)) / (distance * distance * distance);
	if (node.secondOffset) {
		return solidAngle(mesh, node.firstChild, point, farness) + solidAngle(mesh, node.secondChild, point, farness);
	}
	let sum: f32 = 0;
	for (let triangle = node.first; triangle < node.first + node.count; triangle++) {
		const a = sub(mesh.corner(triangle, 0).rounded, point);
		const b = sub(mesh.corner(triangle, 1).rounded, point);
		const c = sub(mesh.corner(triangle, 2).rounded, point);
		const spread = norm(a) * norm(b) * norm(c) + dot(a, b) * norm(c) + dot(b, c) * norm(a) + dot(c, a) * norm(b);
		sum += 2 * Mathf.atan2(dot(a, cross(b, c)), spread);
		spend(50);
	}
	return sum;
}

/** 1 inside a closed mesh, 0 outside, and between them near openings. Boxes `farness` radii away are not opened. */
export function winding(mesh: Mesh, point: v128, farness: f32): f32 {
	return abs(solidAngle(mesh, mesh.root, point, farness)) / (4 * Mathf.PI);
}
