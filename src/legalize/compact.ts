// Turns a layout with shallow overlaps into one with none, and squeezes out the slack that the fields left.
// Each round takes exact contacts between the triangles, and minimises the same energy on those, near the poses
// at which they were taken.

import { boundsOfAll } from '../collision/item-bounds.js';
import type { CollisionScene } from '../collision/scene.js';
import { disassemble } from '../constraints/disassembly/disassemble.js';
import { sizeOf } from '../geometry/bounds.js';
import { geometricMix } from '../math/roots.js';
import { vec3 } from '../math/vector.js';
import { containerVolume, fitsLimits, isFixed, spacingIn } from '../model/container.js';
import type { Layout } from '../model/layout.js';
import { downOf } from '../model/problem.js';
import { EXACT_CONFIG } from './config.js';
import { gravityIn } from './gravity.js';

/** The kernels' `PairState`. */
export const CLEAR = 0;

interface Round {
	gap: number;
	trustRadius: number;
	squeeze: number;
}

/** `progress` runs from 0 to 1 under pressure, and on to 2 without. */
function planRound(progress: number, hasFixedSide: boolean): Round {
	const { firstGap, lastGap, firstTrustRadius, lastTrustRadius, squeeze } = EXACT_CONFIG;
	if (progress < 1) {
		const gap = geometricMix(firstGap, lastGap, progress);
		return { gap, trustRadius: geometricMix(firstTrustRadius, lastTrustRadius, progress), squeeze };
	}
	// Between fixed walls the gap itself may be all that does not fit. Elsewhere a wider one clears crossings sooner.
	const gap = geometricMix(lastGap, hasFixedSide ? lastGap / 300 : firstGap, progress - 1);
	return { gap, trustRadius: lastTrustRadius, squeeze: 0 };
}

export interface Compacted {
	/** The smallest layout met that has no crossing, and keeps the clearance and the fixed sides. */
	layout?: Layout;
	/** The smaller items of the pairs that were not clear at the end. */
	stuck: number[];
}

/** `hurry` tells how much of the time is gone. The schedule skips rounds to keep up with it. */
export function compact(scene: CollisionScene, rounds: number, hurry: () => number): Compacted {
	const { call, problem } = scene;
	const { container } = problem;
	const { wallStiffness, releaseRounds, stepsPerRound, partingMove, leastDepth } = EXACT_CONFIG;
	const [freeX, freeY, freeZ] = container.limits.map((limit) => Number(limit === Infinity));
	const count = scene.presentItems.length;
	const start = scene.extent;
	scene.extent = vec3((axis) => (container.limits[axis] < Infinity ? container.limits[axis] : start[axis]));
	call.forgetPairs();
	call.letAllMove();

	let best: { layout: Layout; volume: number } | undefined;
	// A small shift can bring one item's edge over another's.
	const isLoadable = (): boolean => problem.loadFrom !== 'top' || !disassemble(scene, downOf(problem)).locked.length;
	let stuck: number[] = [];
	let lastStrain = Infinity;
	for (let round = 0, progress = 0; progress < 2; round++) {
		const { gap, trustRadius, squeeze } = planRound(progress, freeX + freeY + freeZ < 3);
		const spacing = spacingIn(scene.extent, count);
		const pressure = (2 * squeeze * gap) / (spacing * spacing);
		scene.configure({
			exact: 1,
			freeX,
			freeY,
			freeZ,
			pressure,
			gap,
			trustRadius: 0.4 * trustRadius,
			...gravityIn(scene, pressure),
			wallStiffness,
			leastDepth,
			thickDepth: leastDepth,
			cacheReach: gap,
		});

		stuck = [];
		const pairCount = call.listPairs(trustRadius / 2);
		for (let slot = 0; slot < pairCount; slot++) {
			// The fields get two rounds to untangle a pair, before it is pulled apart however far that is.
			const farthest = round < 2 ? partingMove : 4 * problem.items[call.secondOfPair(slot)].radius;
			if (call.updateContacts(slot, trustRadius, farthest) !== CLEAR) stuck.push(call.firstOfPair(slot));
		}
		const extent = sizeOf(boundsOfAll(scene));
		const volume = containerVolume(container, extent);
		if (!stuck.length && fitsLimits(container, extent) && (isLoadable() || (progress >= 1 && !best))) {
			if (!best || volume < best.volume) best = { layout: scene.save(), volume };
			if (progress >= 1 || isFixed(container)) break;
		} else if (best && progress >= 1 && (volume > best.volume || !stuck.length)) break;

		call.relax(stepsPerRound, trustRadius / 3, 1e-6 * gap * gap * count);
		// Overlap that no longer falls once the pressure is off is jammed, and more rounds will not clear it.
		const strain = call.overlapEnergy();
		if (progress > 1.1 && strain > 0.98 * lastStrain && strain > 4 * gap * gap) break;
		lastStrain = strain;
		progress = progress < 1 ? Math.min(1, Math.max(progress + 1 / rounds, hurry())) : progress + 1 / releaseRounds;
	}
	return { layout: best?.layout, stuck };
}
