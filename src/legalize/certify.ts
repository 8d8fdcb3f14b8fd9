import type { PackStep } from '../api/types.js';
import { isInside } from '../collision/item-bounds.js';
import type { CollisionScene } from '../collision/scene.js';
import type { AtRest } from '../constraints/constraint.js';
import { constraintsOf } from '../constraints/constraints.js';
import { Bearing } from '../constraints/statics/bearing.js';
import { markHolds } from '../constraints/statics/holding.js';
import { atRisk, findUnstable } from '../constraints/statics/stability.js';
import { isSound, verify } from '../constraints/verify.js';
import type { Quat } from '../math/quaternion.js';
import { containerVolume, standingTurn } from '../model/container.js';
import { downOf } from '../model/frame.js';
import type { Layout, Packing } from '../model/layout.js';
import { placedValue } from '../model/objective.js';
import { settle } from './settle.js';
import { raiseWalls, wrap } from './walls.js';

export interface Certificate {
	/** Undefined if the layout failed. */
	packing?: Packing;
	/** Items that are at fault, if the failure lies with any. */
	culprits: number[];
	/** Those of them that would fall out of a vessel. */
	fallen?: number[];
}

export interface Scrutiny {
	/** Leaves the items where they are between fixed sides, on which they may lean. Otherwise they go to the middle. */
	keepsPlace?: boolean;
	/** Takes every item for unstable that vertical forces do not hold, which is quick. */
	isProvisional?: boolean;
	/** For a layout whose items do not touch. Faces that have come to lie flush are kept slightly apart. */
	isCushioned?: boolean;
}

/** As a share of an item's radius: more than the rounding of a pose that is stored in single precision. */
const CUSHION = 1e-5;

/** Lets the items of a layout without overlaps fall into place. Only what then passes every check is a packing. */
export function certify(scene: CollisionScene, layout: Layout, turn?: Quat, scrutiny: Scrutiny = {}): Certificate {
	const toScene = turn ?? standingTurn(scene.problem.container, layout.extent);
	const down = downOf({ toScene });
	scene.restart(layout, 0);
	settle(scene, down, scrutiny.isCushioned ? CUSHION : 0);
	wrap(scene, down, Boolean(scrutiny.keepsPlace));
	const faults = verify(scene, down);
	if (!isSound(faults)) {
		const astray = scene.problem.container.site ? [...faults.floating, ...itemsOutside(scene)] : [];
		const crossing = [...faults.enclosed, ...faults.tooClose].map(([item]) => item);
		return { culprits: [...new Set([...crossing, ...astray])], fallen: astray };
	}
	return examine(scene, toScene, scrutiny, (rest) => {
		let loading: PackStep[] | undefined;
		for (const constraint of constraintsOf(scene.problem)) {
			const verdict = constraint.check(rest);
			if (verdict.culprits.length) return verdict;
			loading ??= verdict.loading;
		}
		return { culprits: [], loading };
	});
}

const itemsOutside = (scene: CollisionScene): number[] =>
	scene.presentItems.filter((item) => !isInside(scene, scene.triangles.boundsOf(item)));

/** For sections that were certified apart and set side by side, whose items are at rest and known to keep the rules. */
export function certifyJoined(
	scene: CollisionScene,
	layout: Layout,
	steps: PackStep[],
	toScene: Quat,
): Packing | undefined {
	scene.restart(layout, 0);
	if (!isSound(verify(scene, downOf({ toScene })))) return undefined;
	const loading = scene.problem.container.loadFrom && steps;
	return examine(scene, toScene, {}, () => ({ culprits: [], loading })).packing;
}

/** Puts a sound, wrapped layout to the rules, and finds out how it stands. */
function examine(
	scene: CollisionScene,
	toScene: Quat,
	{ isProvisional }: Scrutiny,
	judge: (rest: AtRest) => { culprits: number[]; loading?: PackStep[] },
): Certificate {
	const { problem } = scene;
	const down = downOf({ toScene });
	const wrapped = raiseWalls(scene, down);
	let known: Bearing | undefined;
	let ofStatics = 0;
	const bearing = (): Bearing => {
		const before = scene.work;
		known ??= new Bearing(scene, down);
		ofStatics += scene.work - before;
		return known;
	};
	const { culprits, loading } = judge({ scene, down, bearing });
	const [volume, value] = [containerVolume(problem.container, wrapped.extent), placedValue(problem, scene)];
	const packing: Packing = {
		...wrapped,
		toScene,
		volume,
		value,
		loading,
		unstable: [],
		verifyWork: scene.work - ofStatics,
	};
	if (!culprits.length && problem.items.some(({ weight }) => weight)) packing.loads = bearing().loads();
	if (!culprits.length && problem.support === 'stable') {
		if (isProvisional) packing.unstable = bearing().inDoubt();
		if (loading && !packing.unstable.length) packing.loading = markHolds(bearing(), loading);
		if (!isProvisional) packing.unstable = findUnstable(scene, down, atRisk(bearing()));
	}
	scene.load(wrapped);
	return culprits.length ? { culprits } : { packing, culprits };
}
