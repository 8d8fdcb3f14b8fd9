// Remembers the relative poses at which pairs passed the search's exact tests, which are too slow to repeat.
import { Bytes, create, spend } from '../runtime';
import { bodyAt } from '../scene/bodies';
import { listedPair, pairCount } from '../scene/near-pairs';
import { pairOf } from '../scene/pairs';
import { POSE_BYTES, Pose } from '../scene/pose';
import { strayed } from './contacts';
import { relativePose } from './placement';

/** A saved approval is the two bodies' indices as i32, and then the pose. */
const RECORD_BYTES: usize = 8 + POSE_BYTES;

const now = create<Pose>();
const saved = create<Bytes>();

/** Whether a listed pair was approved, and has moved by less than `tolerance` since. */
export function isApproved(slot: i32, tolerance: f32): bool {
	const pair = listedPair(slot);
	if (!pair.hasApproval) return false;
	relativePose(now, pair.a.pose, pair.b.pose);
	return strayed(pair, pair.approved, now) < tolerance;
}

export function approve(slot: i32): void {
	const pair = listedPair(slot);
	relativePose(pair.approved, pair.a.pose, pair.b.pose);
	pair.hasApproval = true;
}

/** Writes the approvals that hold for the listed pairs to `savedApprovals`, and returns their length in bytes. */
export function saveApprovals(tolerance: f32): i32 {
	saved.length = 0;
	for (let slot = 0; slot < pairCount(); slot++) {
		if (!isApproved(slot, tolerance)) continue;
		const pair = listedPair(slot);
		const record = saved.extend(RECORD_BYTES);
		store<i32>(record, pair.a.index);
		store<i32>(record, pair.b.index, 4);
		changetype<Pose>(record + 8).copy(pair.approved);
		spend(60);
	}
	return i32(saved.length);
}

export function savedApprovals(): usize {
	return saved.start;
}

export function loadApprovals(start: usize, bytes: usize): void {
	for (let record = start; record < start + bytes; record += RECORD_BYTES) {
		const pair = pairOf(bodyAt(load<i32>(record)), bodyAt(load<i32>(record, 4)));
		pair.approved.copy(changetype<Pose>(record + 8));
		pair.hasApproval = true;
		spend(200);
	}
}
