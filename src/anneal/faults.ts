// What the energy cannot see: items that interpenetrate or are wedged between walls, and those that break a constraint.
import type { Movers } from '../collision/bindings.js';
import type { Energy } from '../collision/energy.js';
import type { CollisionScene } from '../collision/scene.js';
import { constraintsOf } from '../constraints/constraints.js';
import type { Conditions } from './schedule.js';
import { isWedged } from './wedged.js';

function faultyPairs(scene: CollisionScene, energy: Energy, movers: Movers, most?: number): number[] {
	const constraints = constraintsOf(scene.problem);
	const rejects = (first: number, second: number): boolean =>
		second < scene.present.length &&
		constraints.some((constraint) => constraint.rejectsPair(scene, first, second, energy));
	return scene.pairs.findFaults(energy, movers, constraints.length ? rejects : undefined, most);
}

/** The items that must leave the layout. Loose constraints are costly to ask, and are asked only at an `audit`. */
export function findFaults(scene: CollisionScene, { held, isAudited }: Conditions, audit: boolean): number[] {
	const wedged = scene.presentItems.filter((item) => isWedged(scene, item));
	const faulty = [...new Set([...faultyPairs(scene, held, 'all'), ...wedged])];
	const isDue = audit && isAudited;
	if (faulty.length && !isDue) return faulty;
	const others = scene.presentItems.filter((item) => !faulty.includes(item));
	const asked = constraintsOf(scene.problem).filter(({ isTight }) => isTight || isDue);
	return [...faulty, ...asked.flatMap((constraint) => constraint.findCulprits(scene, others, held))];
}

/** Whether a move must be undone. A loose constraint is asked only of an item that enters an audited layout. */
export function isVetoed(
	scene: CollisionScene,
	conditions: Conditions,
	moved: number[],
	neighbours: number[],
	enters: boolean,
): boolean {
	const { held, isAudited } = conditions;
	if (moved.some((item) => isWedged(scene, item))) return true;
	// Neighbours that made way may have crossed each other, and taking one of those out later can cost far more.
	if (faultyPairs(scene, held, moved, 1).length || faultyPairs(scene, held, neighbours, 1).length) return true;
	const near = neighbours.filter((item) => scene.present[item]);
	return constraintsOf(scene.problem).some((constraint) => {
		if (!constraint.isTight && !(enters && isAudited)) return false;
		const culprits = constraint.findCulprits(scene, near, held).length;
		if (!culprits || constraint.isTight) return culprits > 0;
		// Nothing has kept the others from breaking it, and the move is not to blame for that.
		const others = near.filter((item) => !moved.includes(item));
		return culprits > constraint.findCulprits(scene, others, held).length;
	});
}
