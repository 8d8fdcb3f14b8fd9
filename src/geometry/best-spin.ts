// The smallest rectangle round a polygon is flush with one of its edges (Freeman and Shapira 1975), and rotating
// calipers visit them all in one turn (Toussaint 1983).
import { invert, type Quat, quatOf } from '../math/quaternion.js';
import { add, cross, normalize, scale, type Vec3 } from '../math/vector.js';
import type { Calipers } from './calipers.js';
import { HULL_CONFIG } from './config.js';

/** Shorter edges and lower bumps of an outline are rounding. */
const NEGLIGIBLE = 1e-11;

/**
 * The rotation that carries the unit direction `up` to y and then has the smallest footprint. Bumps of the outline
 * that are lower than `roughness` times their width are passed over.
 */
export function bestSpin(calipers: Calipers, up: Vec3, roughness = 0): Quat {
	const u = normalize(cross(up, Math.abs(up[2]) < 0.7 ? [0, 0, 1] : [1, 0, 0]));
	const v = cross(u, up);
	const [cos, sin] = flushDirection(outline(calipers, u, v, roughness));
	const right = add(scale(u, cos), scale(v, sin));
	return invert(quatOf([right, up, cross(right, up)]));
}

/** u, v of each corner of the hull's shadow, anticlockwise. Each edge is pushed outward until it cannot be. */
function outline(calipers: Calipers, u: Vec3, v: Vec3, roughness: number): number[] {
	const { points } = calipers;
	const along = (vertex: number, axis: Vec3): number =>
		points[3 * vertex] * axis[0] + points[3 * vertex + 1] * axis[1] + points[3 * vertex + 2] * axis[2];
	const toward = (a: number, b: number, start: number): number =>
		calipers.farthest(a * u[0] + b * v[0], a * u[1] + b * v[1], a * u[2] + b * v[2], start);

	let from = toward(1, 0, 0);
	const ahead = [from, toward(0, -1, from), toward(-1, 0, from), toward(0, 1, from)];
	const corners: number[] = [];
	while (ahead.length > 0) {
		const to = ahead[ahead.length - 1];
		const fromU = along(from, u);
		const fromV = along(from, v);
		const outU = along(to, v) - fromV;
		const outV = fromU - along(to, u);
		const edge = Math.sqrt(outU * outU + outV * outV);
		if (edge > NEGLIGIBLE) {
			const beyond = toward(outU, outV, from);
			const bump = ((along(beyond, u) - fromU) * outU + (along(beyond, v) - fromV) * outV) / edge;
			if (bump > NEGLIGIBLE + roughness * edge && 3 * ahead.length < points.length + 12) {
				ahead.push(beyond);
				continue;
			}
			corners.push(fromU, fromV);
		}
		from = to;
		ahead.pop();
	}
	return corners;
}

/** The direction of the edge that is flush with the smallest rectangle. */
function flushDirection(corners: number[]): [number, number] {
	const end = corners.length;
	/** Offsets in `corners` of those touching the rectangle ahead of, opposite to and behind the flush edge. */
	const jaws = [0, 0, 0];
	const advance = (jaw: number, start: number, u: number, v: number): number => {
		let at = start;
		for (let steps = 0; steps < end; steps += 2) {
			const next = at + 2 === end ? 0 : at + 2;
			if ((corners[next] - corners[at]) * u + (corners[next + 1] - corners[at + 1]) * v < -NEGLIGIBLE / 100) break;
			at = next;
		}
		jaws[jaw] = at;
		return corners[at] * u + corners[at + 1] * v;
	};
	let best: [number, number] = [1, 0];
	let least = Infinity;
	for (let at = 0; at < end; at += 2) {
		const du = corners[(at + 2) % end] - corners[at];
		const dv = corners[(at + 3) % end] - corners[at + 1];
		const edge = Math.sqrt(du * du + dv * dv);
		const u = du / edge;
		const v = dv / edge;
		const front = advance(0, jaws[0], u, v);
		const depth = advance(1, at ? jaws[1] : jaws[0], -v, u) + corners[at] * v - corners[at + 1] * u;
		const width = front + advance(2, at ? jaws[2] : jaws[1], -u, -v);
		const score = width * depth * (1 + HULL_CONFIG.squatness * (width + depth));
		if (score < least) {
			least = score;
			best = [u, v];
		}
	}
	return best;
}
