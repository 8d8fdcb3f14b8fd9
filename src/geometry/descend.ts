// Nelder and Mead, "A Simplex Method for Function Minimization" (1965), over small turns. Box sides have a kink
// wherever an edge is flush and the minima sit on those kinks, so gradients would not help.
import { multiply, normalizeQuat, type Quat } from '../math/quaternion.js';
import type { Vec3 } from '../math/vector.js';

export type Turns = 'free' | 'upright';

export interface ScoredTurn {
	rotation: Quat;
	score: number;
}

interface Corner extends ScoredTurn {
	/** The turn after the starting rotation: its axis, times about its angle. */
	turn: Vec3;
}

const MOST_STEPS = 400;

export const byScore = (a: ScoredTurn, b: ScoredTurn): number => a.score - b.score;

/** A nearby rotation with a lower score. It looks about `reach` radians away at first and stops at `precision`. */
export function descend(
	scoreOf: (rotation: Quat) => number,
	start: Quat,
	turns: Turns,
	reach: number,
	precision: number,
): ScoredTurn {
	const cornerAt = (x: number, y: number, z: number): Corner => {
		const rotation = normalizeQuat(multiply([x / 2, y / 2, z / 2, 1], start));
		return { rotation, score: scoreOf(rotation), turn: [x, y, z] };
	};
	const between = (from: Vec3, to: Vec3, share: number): Corner =>
		cornerAt(
			from[0] + share * (to[0] - from[0]),
			from[1] + share * (to[1] - from[1]),
			from[2] + share * (to[2] - from[2]),
		);
	const simplex = [cornerAt(0, 0, 0), cornerAt(0, reach, 0)];
	if (turns === 'free') simplex.push(cornerAt(reach, 0, 0), cornerAt(0, 0, reach));
	simplex.sort(byScore);
	const last = simplex.length - 1;

	for (let step = 0; step < MOST_STEPS; step++) {
		const best = simplex[0];
		const worst = simplex[last];
		const middle: Vec3 = [0, 0, 0];
		let spread = 0;
		for (let k = 0; k < last; k++) {
			for (let axis = 0; axis < 3; axis++) {
				middle[axis] += simplex[k].turn[axis] / last;
				spread = Math.max(spread, Math.abs(simplex[k].turn[axis] - worst.turn[axis]));
			}
		}
		if (spread < precision) break;

		let next = between(middle, worst.turn, -1);
		if (next.score < best.score) {
			const further = between(middle, worst.turn, -2);
			if (further.score < next.score) next = further;
		} else if (next.score >= simplex[last - 1].score) {
			next = between(middle, worst.turn, next.score < worst.score ? -0.5 : 0.5);
		}
		if (next.score < worst.score) {
			let place = last;
			for (; place > 0 && simplex[place - 1].score > next.score; place--) simplex[place] = simplex[place - 1];
			simplex[place] = next;
		} else {
			for (let k = 1; k <= last; k++) simplex[k] = between(best.turn, simplex[k].turn, 0.5);
			simplex.sort(byScore);
		}
	}
	return simplex[0];
}

/** Descends again and again while it helps, as a simplex can collapse on a kink short of the minimum. */
export function polish(scoreOf: (rotation: Quat) => number, start: Quat, turns: Turns, precision: number): ScoredTurn {
	let best = descend(scoreOf, start, turns, 0.02, precision);
	for (let round = 0, reach = -0.01; round < 8; round++, reach *= -0.5) {
		const previous = best.score;
		best = descend(scoreOf, best.rotation, turns, reach, precision);
		if (previous - best.score <= precision * previous) break;
	}
	return best;
}
