// The product's promises, checked on every triangle. Nothing here looks at a field, a sample or a contact.

import { isInside } from '../collision/item-bounds.js';
import type { CollisionScene } from '../collision/scene.js';
import { forNearBounds, gravityFrame, unionOf } from '../geometry/bounds.js';
import { AXES, type Vec3 } from '../math/vector.js';
import { GAPS } from '../model/gaps.js';
import type { Layout } from '../model/layout.js';

/** An item is supported if a fall of this share of its radius meets the floor or a supported item. */
const SUPPORT_FALL = 1e-4;
/** In typical radii: the shortest move by which the kernels part two items. */
const ROUNDING = 0.0021;

export interface Faults {
	/** Pairs that cross, or are within the clearance. The second may be a static body. */
	tooClose: [number, number][];
	/** Pairs of which the first lies in the solid or a sealed cavity of the second, or on the wrong side of a static body. */
	enclosed: [number, number][];
	/** Items with no chain of contacts down to the floor. */
	floating: number[];
	/** Whether the items reach beyond a fixed side. */
	overflows: boolean;
}

export const isSound = ({ tooClose, enclosed, floating, overflows }: Faults): boolean =>
	!tooClose.length && !enclosed.length && !floating.length && !overflows;

/** The faults of a layout as it stands, with y up. */
export function inspect(scene: CollisionScene, layout: Layout): Faults {
	scene.restart(layout, 0);
	return verify(scene, [0, -1, 0]);
}

/** Whether the items are apart, but for the rounding of poses that were stored in a file. */
export function isNearlyValid(scene: CollisionScene, layout: Layout): boolean {
	scene.restart(layout, 0);
	if (scene.pairs.anyInterpenetrate(ROUNDING)) return false;
	const { tooClose, enclosed } = verify(scene, [0, -1, 0]);
	const isTooClose = ([a, b]: [number, number]): boolean =>
		scene.clearanceFrom(b) > ROUNDING && scene.triangles.areWithin(a, b, scene.clearanceFrom(b) - ROUNDING);
	return !enclosed.length && !tooClose.some(isTooClose);
}

export function verify(scene: CollisionScene, down: Vec3): Faults {
	const { problem } = scene;
	const items = scene.presentItems;
	const boxes = items.map((item) => scene.triangles.boundsOf(item));
	const all = unionOf(boxes);
	const fallOf = (k: number): number => SUPPORT_FALL * problem.items[items[k]].radius;
	const longestFall = items.reduce((longest, _, k) => Math.max(longest, fallOf(k)), 0);

	const faults: Faults = {
		tooClose: [],
		enclosed: [],
		floating: [],
		overflows: items.length > 0 && !isInside(scene, all),
	};
	const neighbours: number[][] = items.map(() => []);
	forNearBounds(boxes, AXES, problem.clearance + 2 * GAPS.resting + longestFall, (first, second) => {
		const [a, b] = [items[first], items[second]];
		neighbours[first].push(second);
		neighbours[second].push(first);
		if (scene.triangles.areWithin(a, b, problem.clearance + GAPS.proven)) faults.tooClose.push([a, b]);
		else if (scene.triangles.liesInside(a, b)) faults.enclosed.push([a, b]);
		else if (scene.triangles.liesInside(b, a)) faults.enclosed.push([b, a]);
	});

	const { bottom } = gravityFrame(down);
	const { site } = problem.container;
	const floor = site ? (site.isBox ? -scene.extent[1] / 2 : -Infinity) : bottom(all);
	for (const item of items) checkStatics(scene, item, faults);
	const isGrounded = (k: number): boolean =>
		bottom(boxes[k]) - floor <= fallOf(k) ||
		scene.statics.some(
			({ index, role, gap }) =>
				role !== 'membrane' &&
				scene.triangles.freeTravel(items[k], index, down, fallOf(k), gap + GAPS.resting, GAPS.resting) < fallOf(k),
		);
	const supported = new Set([...items.keys()].filter(isGrounded));
	const distance = problem.clearance + GAPS.resting;
	for (const below of supported) {
		for (const above of neighbours[below]) {
			if (supported.has(above)) continue;
			const fall = scene.triangles.freeTravel(items[above], items[below], down, fallOf(above), distance, GAPS.resting);
			if (fall < fallOf(above)) supported.add(above);
		}
	}
	faults.floating = items.filter((_, k) => !supported.has(k));
	return faults;
}

function checkStatics({ statics, triangles }: CollisionScene, item: number, faults: Faults): void {
	for (const { index, role, gap } of statics) {
		const isAstray = (): boolean =>
			role === 'obstacle' ? triangles.liesInside(item, index) : !triangles.isHeldBy(item, index);
		if (triangles.areWithin(item, index, gap + GAPS.proven)) faults.tooClose.push([item, index]);
		else if (role !== 'membrane' && (isAstray() || triangles.liesInside(index, item)))
			faults.enclosed.push([item, index]);
	}
}
