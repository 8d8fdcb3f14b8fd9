// Turns a layout with shallow overlaps into one with none, and squeezes out the slack that the fields left: compaction
// and separation (Li and Milenkovic, 1995), in three dimensions. Each round takes exact contacts between the
// triangles, and minimises the same energy on those, within a trust region about the poses at which they were taken.
import { type Energy, EXACT } from '../collision/energy.js';
import { boundsOfAll, extentAround, isInside } from '../collision/item-bounds.js';
import type { CollisionScene } from '../collision/scene.js';
import { constraintsOf } from '../constraints/constraints.js';
import { geometricMix } from '../math/roots.js';
import { AXES, dot, scale } from '../math/vector.js';
import { containerVolume, isClosed, openAxes, spacingIn, standingTurn, withFixedSides } from '../model/container.js';
import { downOf } from '../model/frame.js';
import type { Layout } from '../model/layout.js';
import type { Problem } from '../model/problem.js';

/** Lengths are in typical item radii. */
const COMPACTION = {
	/** Items are kept this far apart, less in each round, to leave room for what contacts fail to predict. */
	gap: { first: 0.006, last: 0.0003 },
	/** How far pairs may move against each other in a round. The error of a contact grows with its square. */
	reach: { first: 0.07, last: 0.012 },
	/** The share of the gap that the pressure takes up at a typical contact. */
	squeeze: 0.25,
	/** Rounds under pressure, and then without, in which crossings that are left can clear. */
	rounds: { pressed: 12, released: 30 },
	stepsPerRound: 120,
	/** A crossing pair that no move this long parts is left to the fields for two rounds, and then pulled apart. */
	partingMove: 0.15,
	/** An item that joins a clear layout gets this many rounds to come clear, at this gap and reach. */
	easing: { rounds: 8, gap: 0.001, reach: 0.04 },
};

export interface Compacted {
	/** The smallest layout met that has no crossing, and keeps the clearance and the fixed sides. */
	layout?: Layout;
	/** The smaller items of the pairs that were not clear at the end. */
	stuck: number[];
}

const contactEnergy = (gap: number, reach: number): Energy => ({
	model: 'contacts',
	gap,
	wallStiffness: 2,
	cacheReach: gap,
	trustRadius: 0.4 * reach,
});

/** Where items go in from the top, they also keep out of each other's way. */
const keepingWays = ({ container }: Problem, energy: Energy): Energy =>
	container.loadFrom === 'top' ? { ...energy, draft: 0 } : energy;

/** `progress` runs from 0 to 1 under pressure, and on to 2 without. */
function roundAt(
	{ problem, extent, presentItems }: CollisionScene,
	progress: number,
): { energy: Energy; reach: number } {
	const { first, last } = COMPACTION.gap;
	// Between fixed walls the gap itself may be all that does not fit. Elsewhere a wider one clears crossings sooner.
	const released = openAxes(problem.container).length < 3 ? last / 300 : first;
	const gap = progress < 1 ? geometricMix(first, last, progress) : geometricMix(last, released, progress - 1);
	const reach = geometricMix(COMPACTION.reach.first, COMPACTION.reach.last, progress);
	const spacing = spacingIn(extent, presentItems.length);
	const force = progress < 1 ? 2 * COMPACTION.squeeze * gap : 0;
	// All items together weigh as much as the pressure on the floor, so that loose ones find poses in which they stay.
	const down = downOf({ toScene: standingTurn(problem.container, extent) });
	const layers = Math.max(1, Math.abs(dot(extent, down)) / spacing) || 1;
	const pressure = force / (spacing * spacing);
	const gravity = scale(down, force / layers);
	return { energy: keepingWays(problem, { ...contactEnergy(gap, reach), pressure, gravity }), reach };
}

/** Rounds under pressure are skipped so as to take about `work`. */
export function compact(scene: CollisionScene, work: number): Compacted {
	const { optimizer, problem } = scene;
	const { container } = problem;
	const { rounds, stepsPerRound, partingMove } = COMPACTION;
	const [count, workBefore] = [scene.presentItems.length, scene.work];
	scene.extent = withFixedSides(container, scene.extent);
	// A small shift can bring one item's edge over another's.
	const tight = constraintsOf(problem).filter(({ isTight }) => isTight);
	const keepsRules = (): boolean => tight.every((rule) => !rule.findCulprits(scene, scene.presentItems, EXACT).length);

	let best: { layout: Layout; volume: number } | undefined;
	let stuck: number[] = [];
	let lastStrain = Infinity;
	for (let round = 0, progress = 0; progress < 2; round++) {
		const { energy, reach } = roundAt(scene, progress);
		const farthest = (larger: number): number => (round < 2 ? partingMove : 4 * (problem.items[larger]?.radius ?? 0.1));
		stuck = optimizer.updateContacts(energy, 'all', reach, farthest);
		const bounds = boundsOfAll(scene);
		const volume = containerVolume(container, extentAround(scene, bounds));
		if (!stuck.length && isInside(scene, bounds) && (keepsRules() || (progress >= 1 && !best))) {
			if (!best || volume < best.volume) best = { layout: scene.save(), volume };
			if (progress >= 1 || isClosed(container)) break;
		} else if (best && progress >= 1 && (volume > best.volume || !stuck.length)) break;

		const squared = energy.gap * energy.gap;
		optimizer.relax(energy, 'all', { steps: stepsPerRound, maxStep: reach / 3, tolerance: 1e-6 * squared * count });
		// Overlap that no longer falls once the pressure is off is jammed, and more rounds will not clear it.
		const strain = optimizer.overlap;
		if (progress > 1.1 && strain > 0.98 * lastStrain && strain > 4 * squared) break;
		lastStrain = strain;
		if (progress >= 1) progress += 1 / rounds.released;
		else progress = Math.min(1, Math.max(progress + 1 / rounds.pressed, (scene.work - workBefore) / work));
	}
	return { layout: best?.layout, stuck };
}

/** Clears slight overlaps, and moves the items no more than that takes. They may press slightly into an open side. */
export function separate(scene: CollisionScene): Compacted {
	const { optimizer } = scene;
	const { gap, reach, rounds, stepsPerRound, partingMove } = COMPACTION;
	let stuck: number[] = [];
	for (let round = 0; round < rounds.released; round++) {
		const narrowed = geometricMix(gap.last, gap.last / 30, round / rounds.released);
		const energy = keepingWays(scene.problem, contactEnergy(narrowed, reach.last));
		stuck = optimizer.updateContacts(energy, 'all', reach.last, () => partingMove);
		if (!stuck.length && isInside(scene, boundsOfAll(scene))) return { layout: scene.save(), stuck };
		optimizer.relax(energy, 'all', {
			steps: stepsPerRound,
			maxStep: reach.last / 3,
			tolerance: 1e-4 * energy.gap * energy.gap,
		});
	}
	return { stuck };
}

/** Moves one item of a clear layout, and no other, until it is clear too. Returns whether that worked. */
export function easeIn(scene: CollisionScene, item: number): boolean {
	const { optimizer, extent } = scene;
	const { rounds, gap, reach } = COMPACTION.easing;
	const energy = contactEnergy(gap, reach);
	let lastStrain = Infinity;
	for (let round = 0; round < rounds; round++) {
		const stuck = optimizer.updateContacts(energy, [item], reach, () => COMPACTION.partingMove);
		const { low, high } = scene.triangles.boundsOf(item);
		if (!stuck.length && AXES.every((axis) => Math.max(high[axis], -low[axis]) <= extent[axis] / 2)) return true;
		optimizer.relax(energy, [item], {
			steps: COMPACTION.stepsPerRound,
			maxStep: reach / 3,
			tolerance: 1e-4 * gap * gap,
		});
		const strain = optimizer.overlap;
		if (strain > 0.7 * lastStrain && strain > 4 * gap * gap) return false;
		lastStrain = strain;
	}
	return false;
}

/** Moves the items of a clear layout about `gap` apart, and lets the open sides give way to that. */
export function spread(scene: CollisionScene, gap: number): void {
	const { optimizer } = scene;
	const { reach, stepsPerRound, partingMove, squeeze } = COMPACTION;
	const spacing = spacingIn(scene.extent, scene.presentItems.length);
	// Taking contacts is the dear part, and costs more the farther they reach.
	const travel = Math.min(reach.first, 5 * gap);
	const pressure = (2 * squeeze * gap) / (spacing * spacing);
	const energy = keepingWays(scene.problem, { ...contactEnergy(gap, travel), pressure });
	scene.extent = withFixedSides(scene.problem.container, scene.extent);
	// The contacts that are known were taken for a narrower gap.
	scene.reset(0);
	for (let round = 0; round < 2; round++) {
		optimizer.updateContacts(energy, 'all', travel, () => partingMove);
		optimizer.relax(energy, 'all', { steps: stepsPerRound, maxStep: travel / 3, tolerance: 1e-5 * gap * gap });
	}
}
