import { create } from '../runtime';
import { bodyAt } from '../scene/bodies';
import { POSE_BYTES, Pose, poseAt } from '../scene/pose';
import { add, laneOf, splat, sub, times } from '../simd';
import { measureReach, slideIntoHole, turnProbes } from './fit';
import { freeSpace } from './free-space';
import { proposeRotation } from './proposals';
import { bestPlace, roundFreeSpace, scan } from './scan';

const MOST_KEPT: i32 = 32;

/** The best poses so far and their scores, in no order. */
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
 * Looks for places where a body would fit, within `reach` of its present one. Each of `rotations` rotations is tried
 * at every node, and the best `count` are kept: see `holePose` and `holeScore`.
 */
export function findHoles(
	index: i32,
	rotations: i32,
	squareShare: f32,
	count: i32,
	reach: f32,
	descentSteps: i32,
): void {
	const body = bodyAt(index);
	let worst = 0;
	for (let slot = 0; slot < count; slot++) store<f32>(keptScores + 4 * slot, Infinity);
	roundFreeSpace();
	for (let rotation = 0; rotation < rotations; rotation++) {
		proposeRotation(body, proposal, rotation, squareShare);
		turnProbes(body, proposal, true);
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
	for (let slot = 0; slot < count && descentSteps; slot++) {
		if (holeScore(slot) < Infinity)
			store<f32>(keptScores + 4 * slot, slideIntoHole(body, holePose(slot), descentSteps));
	}
}
