// A container with all sides fixed. First its longest side is left open and squeezed, which finds a place for every
// item if there is one. If that stays too long, the search chooses the items too, for the most volume inside.
import { vec3 } from '../math/vector.js';
import { type Layout, type Packing, POSE_SIZE } from '../model/layout.js';
import { cool, smallestContainer } from './cooling.js';
import { PLAN } from './plan.js';
import type { Run } from './run.js';

export async function fillContainer(run: Run, boxes: Layout[]): Promise<void> {
	const { container, items } = run.problem;
	const { limits } = container;
	const axis = limits.indexOf(Math.max(...limits));
	const open = { ...container, limits: vec3((other) => (other === axis ? Infinity : limits[other])) };
	const volume = items.reduce((sum, item) => sum + (item.orientations.length ? item.value : 0), 0);

	let shortest: Packing | undefined;
	let needed = volume / (limits[0] * limits[1] * limits[2]);
	for (const share of [0.15, 0.55]) {
		if (needed > (shortest ? PLAN.hopefulLength : 1.001)) break;
		const packings = await smallestContainer(run, open, share * run.secondsLeft);
		shortest = [...packings, ...(shortest ? [shortest] : [])].sort((a, b) => a.extent[axis] - b.extent[axis])[0];
		needed = (shortest?.extent[axis] ?? Infinity) / limits[axis];
		if (shortest && !run.isPerfect && needed < PLAN.nearMiss) {
			run.count((await run.prove(run.pool.run('finish', shortest, run.rounds, run.allow(run.finishSeconds)))).seconds);
		}
		if (run.isPerfect) return;
	}
	const starts = shortest ? [cutToLength(shortest, axis, limits[axis], run), ...boxes] : boxes;
	await cool(run, { container, starts, from: 0, deferred: 0, seconds: run.secondsLeft });
}

/** Keeps one end of a layout that is too long, and the items whose centres are well inside it. */
function cutToLength(layout: Layout, axis: number, length: number, { problem }: Run): Layout {
	const shift = (layout.extent[axis] - length) / 2;
	const poses = layout.poses.map((entry, at) => (at % POSE_SIZE === axis ? entry + shift : entry));
	const isInside = (item: number): boolean =>
		poses[POSE_SIZE * item + axis] + problem.items[item].radius / 2 < length / 2;
	return {
		poses,
		present: layout.present.map((present, item) => Number(present && isInside(item))),
		extent: layout.extent,
	};
}
