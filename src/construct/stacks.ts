// Copies of a hollow item fit into one another far more closely than the fields can tell, so the exact triangles
// measure it, and the cuboid packer gets whole stacks.

import type { CollisionScene } from '../collision/scene.js';
import { rotate } from '../math/quaternion.js';
import { add, dot, length, normalize, product, scale, type Vec3, vec3 } from '../math/vector.js';
import { fitsLimits } from '../model/container.js';
import { downOf } from '../model/frame.js';
import type { Orientation } from '../model/orientations.js';
import type { Problem } from '../model/problem.js';
import { closestStep } from './closest-step.js';

/** Copies in one rotation, each `step` from the one before in their shape's frame. A lone item is a stack of one. */
export interface Stack {
	items: number[];
	step: Vec3;
}

/** Copies are stacked if they fill at most this share of their hull, and a second adds at most this share of a box. */
const MOST_SOLIDITY = 0.7;
const MOST_GROWTH = 0.6;
/** The steps, in radians, by which a stack's direction is improved. */
const TILTS = [0.08, 0.04, 0.02, 0.01];

/** The sets of copies that are hollow enough to nest. */
export function stackableCopies({ items }: Problem): number[][] {
	const copies = new Map<number, number[]>();
	items.forEach(({ kind, orientations, solidVolume, hullVolume }, item) => {
		if (!orientations.length || solidVolume > MOST_SOLIDITY * hullVolume) return;
		copies.get(kind)?.push(item) ?? copies.set(kind, [item]);
	});
	return [...copies.values()].filter(({ length }) => length > 1);
}

export const nestingStep = (scene: CollisionScene, first: number, second: number): Vec3 =>
	closestStep(scene, first, second, length, TILTS);

export function isWorthStacking(problem: Problem, { items, step }: Stack): boolean {
	const [{ size }] = problem.items[items[0]].orientations;
	const [pair] = orientationsOf(problem, { items: items.slice(0, 2), step });
	return pair !== undefined && product(pair.size) < (1 + MOST_GROWTH) * product(size);
}

/** The ways in which a stack fits the container. Their centres are relative to its first item. */
export function orientationsOf(problem: Problem, { items, step }: Stack): Orientation[] {
	const { orientations } = problem.items[items[0]];
	if (items.length === 1) return orientations;
	return orientations.flatMap(({ rotation, size, center }) => {
		const span = scale(rotate(rotation, step), items.length - 1);
		const whole = vec3((axis) => size[axis] + Math.abs(span[axis]));
		const canLoad =
			problem.container.loadFrom !== 'top' || Math.abs(dot(normalize(span), downOf(problem.container))) > 0.9999;
		return canLoad && fitsLimits(problem.container, whole)
			? [{ rotation, size: whole, center: add(center, scale(span, 0.5)) }]
			: [];
	});
}

/** All of `items` as stacks, each set of copies in at least `parts` even ones that fit the container. */
export function divide(problem: Problem, items: number[], stacks: Stack[], parts: number): Stack[] {
	const loose = new Set(items);
	const divided = stacks.flatMap(({ items: all, step }) => {
		const members = all.filter((item) => loose.delete(item));
		let height = Math.ceil(members.length / parts);
		while (height > 1 && !orientationsOf(problem, { items: members.slice(0, height), step }).length) height--;
		const count = members.length && Math.ceil(members.length / height);
		return Array.from({ length: count }, (_, part) => ({ items: members.filter((_, k) => k % count === part), step }));
	});
	return [...divided, ...[...loose].map((item): Stack => ({ items: [item], step: [0, 0, 0] }))];
}
