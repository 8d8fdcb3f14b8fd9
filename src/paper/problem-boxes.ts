// Between the solver's problem and Algorithm 1, which needs y to point up as it does in the scene.
import { movePoints } from '../math/points.js';
import { IDENTITY, invert, multiply, type Quat } from '../math/quaternion.js';
import { product, scale, subtract, type Vec3 } from '../math/vector.js';
import { sidesAfter } from '../model/frame.js';
import { emptyLayout, type Layout, POSE_SIZE, turnLayout } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import type { Job } from '../model/state-problem.js';
import type { BoxJob, BoxResult } from './types.js';

/** A fixed container gets items until their boxes fill this share. In a fuller one the losses cannot part them. */
const MOST_FILL = 0.7;

/** The nearest rule that keeps the same side up. */
const KEEPING_UP = { free: 'upright', upright: 'upright', axis: 'none', none: 'none' } as const;

/** An item that takes part, and the rotation of its shape when its Euler angles are zero. */
export interface Entrant {
	item: number;
	rotation: Quat;
}

export const uprightTurn = (problem: Problem): Quat => problem.container.toScene ?? IDENTITY;

/** The items that can fit. Each starts in the flattest orientation that its rule allows, however it lay in the input. */
export function chooseEntrants(problem: Problem): Entrant[] {
	const { items, container, clearance } = problem;
	const up = uprightTurn(problem);
	const padded = (size: Vec3): number => product([size[0] + clearance, size[1] + clearance, size[2] + clearance]);
	let room = MOST_FILL * padded(container.limits);
	const entrants: Entrant[] = [];
	for (const item of [...items.keys()].sort((a, b) => items[b].value - items[a].value)) {
		const { orientations } = items[item];
		if (!orientations.length || (entrants.length && padded(orientations[0].size) > room)) continue;
		room -= padded(orientations[0].size);
		const flattest = orientations.reduce((a, b) =>
			sidesAfter(up, b.size)[1] < 0.999 * sidesAfter(up, a.size)[1] ? b : a,
		);
		entrants.push({ item, rotation: multiply(up, flattest.rotation) });
	}
	return entrants.sort((a, b) => a.item - b.item);
}

export function boxJobOf({ shapes, rules, ups }: Job, problem: Problem, entrants: readonly Entrant[]): BoxJob {
	const items = entrants.map(({ item, rotation }) => {
		const { shape, radius } = problem.items[item];
		const points = movePoints(shapes[shape].hull.points.slice(), rotation, [0, 0, 0], 1 / radius);
		return { points, rotation: ups[item] ? KEEPING_UP[rules[item]] : rules[item] };
	});
	return { items, limits: sidesAfter(uprightTurn(problem), problem.container.limits), clearance: problem.clearance };
}

/** The result as a layout with y up. */
export function uprightLayout(problem: Problem, entrants: readonly Entrant[], { poses, extent }: BoxResult): Layout {
	const layout = emptyLayout(problem.items.length, extent);
	entrants.forEach(({ item, rotation }, k) => {
		const position = subtract(poses[k].translation, scale(extent, 0.5));
		layout.poses.set([...position, ...multiply(poses[k].rotation, rotation)], POSE_SIZE * item);
		layout.present[item] = 1;
	});
	return layout;
}

/** A layout with y up, in the solver's frame. */
export const solverLayout = (problem: Problem, layout: Layout): Layout =>
	turnLayout(layout, invert(uprightTurn(problem)));
