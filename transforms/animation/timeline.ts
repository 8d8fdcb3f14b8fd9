// When each item moves, and how far, for a loading sequence to be played.

import type { PackStep } from '../../src/api/types.js';
import { IDENTITY, invert, rotate } from '../../src/math/quaternion.js';
import { add, dot, length, scale, type Vec3, vec3 } from '../../src/math/vector.js';
import type { ModelledContainer } from '../models/engine-models.js';

/** A straight move that ends where the next begins, and the last at the packed pose. Times are in seconds. */
export interface Leg {
	start: number;
	end: number;
	travel: Vec3;
}

export interface Timeline {
	/** By item, in order of time. An item that is not loaded has none. */
	legs: Map<number, Leg[]>;
	duration: number;
}

const STEP_SECONDS = 0.8;
/** Long sequences are played faster. */
const MOST_SECONDS = 60;
/** The packed state is held, so that a viewer that loops shows it. */
const HOLD_SECONDS = 1.5;
/** Items set out from this many times the distance that clears the container. */
const STAND_OFF = 1.25;

const countSteps = (steps: readonly PackStep[] = []): number =>
	steps.reduce((sum, step) => sum + 1 + countSteps(step.steps), 0);

const depthOf = ({ steps = [] }: PackStep): number =>
	steps.reduce((most, step) => Math.max(most, 1 + depthOf(step)), 0);

/** Of the box round a container and its vessel, which may reach far beyond what it holds, as a basket's handle does. */
export function outerSizeOf({ size, model }: ModelledContainer): Vec3 {
	if (!model) return size;
	const { min, max } = model.bounds;
	const low: Vec3 = [-size[0] / 2, 0, -size[2] / 2];
	return vec3((k) => Math.max(max[k], low[k] + size[k]) - Math.min(min[k], low[k]));
}

export function timelineOf(containers: readonly ModelledContainer[]): Timeline {
	const stepCount = containers.reduce((sum, { loading }) => sum + countSteps(loading), 0);
	const seconds = Math.min(STEP_SECONDS, MOST_SECONDS / stepCount);
	const legs = new Map<number, Leg[]>();
	let played = 0;
	const play = (steps: readonly PackStep[], container: ModelledContainer): void => {
		const size = outerSizeOf(container);
		for (const step of steps) {
			play(step.steps ?? [], container);
			const { direction } = step;
			const own = rotate(invert(container.rotation ?? IDENTITY), direction);
			const across = dot(
				size,
				vec3((axis) => Math.abs(own[axis])),
			);
			// A group is put together far enough away that its parts, which come from all sides, miss the container.
			const distance = STAND_OFF * (across + (2 ** depthOf(step) - 1) * length(size));
			// Times are stored in single precision, and two legs must agree on the moment between them.
			const [start, end] = [Math.fround(played * seconds), Math.fround(++played * seconds)];
			const leg = { start, end, travel: scale(direction, distance) };
			for (const item of step.items) legs.set(item, [...(legs.get(item) ?? []), leg]);
		}
	};
	for (const container of containers) play(container.loading ?? [], container);
	return { legs, duration: played * seconds + HOLD_SECONDS };
}

/** Where an item is at a time, from its packed pose. */
export function offsetAt(legs: readonly Leg[], time: number): Vec3 {
	return legs.reduce(
		(sum: Vec3, { start, end, travel }) =>
			add(sum, scale(travel, -Math.min(1, Math.max(0, (end - time) / (end - start))))),
		[0, 0, 0],
	);
}
