import { create, random, randomSigned } from '../runtime';
import { bodyAt } from '../scene/bodies';
import { POSE_BYTES, Pose, poseAt } from '../scene/pose';
import { settings } from '../scene/settings';
import { add, dot, laneOf, splat, sub, times } from '../simd';
import { measureReach, slideIntoHole, turnProbes } from './fit';
import { freeSpace } from './free-space';
import { proposeRotation } from './proposals';
import { bestPlace, roundFreeSpace, scan } from './scan';
import { shade } from './shadows';

const MOST_KEPT: i32 = 32;
/** Shadows also hide holes that would do in another order, so only this share of the searches has them. */
const SHADED_SHARE: f32 = 0.7;
/** A body goes in at its own height, give or take this share of its reach. */
const HEIGHT_SPREAD: f32 = 0.15;

/** The best poses so far and their scores. */
const keptPoses = memory.data(MOST_KEPT * i32(POSE_BYTES), 8);
const keptScores = memory.data(MOST_KEPT * 4, 4);
const proposal = create<Pose>();

export function holePose(slot: i32): Pose {
	return poseAt(keptPoses, slot);
}

/** Infinity if fewer holes were found. */
export function holeScore(slot: i32): f32 {
	return load<f32>(keptScores + 4 * slot);
}

/**
 * Looks for places where a body would fit, within `reach` of its present one. Each of `rotations` rotations is scanned
 * with the body's first `probes`, and the best `count` are kept, in order: see `holePose` and `holeScore`.
 * Call `unshade` when done with them.
 */
export function findHoles(index: i32, rotations: i32, squareShare: f32, count: i32, reach: f32, probes: i32): void {
	const body = bodyAt(index);
	let worst = 0;
	for (let slot = 0; slot < count; slot++) store<f32>(keptScores + 4 * slot, Infinity);
	if (settings.hasWayOut && random() < SHADED_SHARE)
		shade(dot(body.center, settings.up) + HEIGHT_SPREAD * reach * randomSigned());
	roundFreeSpace();
	for (let rotation = 0; rotation < rotations; rotation++) {
		proposeRotation(body, proposal, rotation, squareShare);
		turnProbes(body, proposal, probes);
		measureReach();
		const bound = holeScore(worst);
		const middle = body.isOnFloor ? f32x4.replace_lane(body.center, 1, f32(proposal.y)) : body.center;
		const half = f32x4.pmax(times(body.shiftMask, reach), splat(body.isOnFloor ? 0.5 * freeSpace.cell : 0));
		const score = scan(sub(middle, half), add(middle, half), bound);
		if (!(score < bound)) continue;
		proposal.x = laneOf(bestPlace, 0);
		if (!body.isOnFloor) proposal.y = laneOf(bestPlace, 1);
		proposal.z = laneOf(bestPlace, 2);
		holePose(worst).copy(proposal);
		store<f32>(keptScores + 4 * worst, score);
		for (let slot = 0; slot < count; slot++) if (holeScore(slot) > holeScore(worst)) worst = slot;
	}
	sortHoles(count);
}

/** Lets the best `count` holes slide to a better fit, and puts them in order again. */
export function slideHoles(index: i32, count: i32, probes: i32, steps: i32): void {
	for (let slot = 0; slot < count && holeScore(slot) < Infinity; slot++)
		store<f32>(keptScores + 4 * slot, slideIntoHole(bodyAt(index), holePose(slot), probes, steps));
	sortHoles(count);
}

function sortHoles(count: i32): void {
	for (let next = 1; next < count; next++) {
		const score = holeScore(next);
		proposal.copy(holePose(next));
		let slot = next;
		for (; slot > 0 && holeScore(slot - 1) > score; slot--) {
			holePose(slot).copy(holePose(slot - 1));
			store<f32>(keptScores + 4 * slot, holeScore(slot - 1));
		}
		holePose(slot).copy(proposal);
		store<f32>(keptScores + 4 * slot, score);
	}
}
