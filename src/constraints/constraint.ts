import type { Energy } from '../collision/energy.js';
import type { CollisionScene } from '../collision/scene.js';
import type { Vec3 } from '../math/vector.js';
import type { Packing } from '../model/layout.js';
import type { Bearing } from './statics/bearing.js';

/** A layout in which nothing overlaps and all items have come to rest. */
export interface AtRest {
	scene: CollisionScene;
	down: Vec3;
	/** Is worked out when it is first asked for. */
	bearing(): Bearing;
}

/** What a constraint makes of it. */
export interface Verdict extends Partial<Pick<Packing, 'loading'>> {
	/** Items without which the rule would hold. The other fields go into the packing if there are none. */
	culprits: number[];
}

/**
 * A rule beyond staying apart and inside. The search asks it about layouts with shallow overlaps, under the `energy`
 * in use, and may be told wrong. Only `check` decides what becomes a result.
 */
export interface Constraint {
	/** Whether two items break the rule whatever the others do. */
	rejectsPair(scene: CollisionScene, first: number, second: number, energy: Energy): boolean;
	/** Items without which the rule would hold `among` these. */
	findCulprits(scene: CollisionScene, among: number[], energy: Energy): number[];
	/** Whether most layouts break it. Then every move is put to it, and not only the last few. */
	readonly isTight: boolean;
	check(rest: AtRest): Verdict;
}
