// The product's promises, checked on every triangle. Nothing here looks at a field, a sample or a contact.

import { boundsOf } from '../collision/item-bounds.js';
import type { CollisionScene } from '../collision/scene.js';
import { forNearBounds, sizeOf, unionOf } from '../geometry/bounds.js';
import { EXACT_CONFIG } from '../legalize/config.js';
import { gravityFrame } from '../legalize/drop.js';
import { AXES, type Vec3 } from '../math/vector.js';
import { fitsLimits } from '../model/container.js';

export interface Faults {
	/** Pairs that cross, or are within the clearance. */
	tooClose: [number, number][];
	/** Pairs of which the first lies in the solid or a sealed cavity of the second. */
	enclosed: [number, number][];
	/** Items with no chain of contacts down to the floor. */
	floating: number[];
	/** Whether the items reach beyond a fixed side. */
	overflows: boolean;
}

export const isSound = ({ tooClose, enclosed, floating, overflows }: Faults): boolean =>
	!tooClose.length && !enclosed.length && !floating.length && !overflows;

export function verify(scene: CollisionScene, down: Vec3): Faults {
	const { call, problem } = scene;
	const { provenGap, restingGap, supportFall } = EXACT_CONFIG;
	const items = scene.presentItems;
	const boxes = items.map((item) => boundsOf(scene, item));
	const all = unionOf(boxes);
	const fallOf = (k: number): number => supportFall * problem.items[items[k]].radius;
	const longestFall = items.reduce((longest, _, k) => Math.max(longest, fallOf(k)), 0);

	const faults: Faults = {
		tooClose: [],
		enclosed: [],
		floating: [],
		overflows: !fitsLimits(problem.container, sizeOf(all)),
	};
	const neighbours: number[][] = items.map(() => []);
	forNearBounds(boxes, AXES, problem.clearance + 2 * restingGap + longestFall, (first, second) => {
		const [a, b] = [items[first], items[second]];
		neighbours[first].push(second);
		neighbours[second].push(first);
		if (call.bodiesWithin(a, b, problem.clearance + provenGap)) faults.tooClose.push([a, b]);
		else if (call.liesInside(a, b)) faults.enclosed.push([a, b]);
		else if (call.liesInside(b, a)) faults.enclosed.push([b, a]);
	});

	const { bottom } = gravityFrame(down);
	const supported = new Set([...items.keys()].filter((k) => bottom(boxes[k]) - bottom(all) <= fallOf(k)));
	const distance = problem.clearance + restingGap;
	for (const below of supported) {
		for (const above of neighbours[below]) {
			if (supported.has(above)) continue;
			const fall = call.freeTravel(items[above], items[below], ...down, fallOf(above), distance, restingGap);
			if (fall < fallOf(above)) supported.add(above);
		}
	}
	faults.floating = items.filter((_, k) => !supported.has(k));
	return faults;
}
