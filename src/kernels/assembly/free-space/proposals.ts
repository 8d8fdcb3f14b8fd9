// Rotations worth trying for a body, within its rule.
import { random, randomBelow, randomSigned } from '../runtime';
import { Body, bodyAt, FreeAxis, itemCount } from '../scene/bodies';
import { Pose, poseAt } from '../scene/pose';

/** The share of the other rotations that are square to another body, so that faces can lie flush and cups can nest. */
const ALIGNED_SHARE: f32 = 0.4;

/** The share that are nearly square to the body's present pose, which is that of the item that left the hole. */
const INHERITED_SHARE: f32 = 0.2;
/** Half the angle by which those are off, about each axis. */
const JITTER: f32 = 0.15;

let nextQuarterTurn: i32 = 0;

function turnAtRandom(pose: Pose): void {
	for (;;) {
		const x = randomSigned();
		const y = randomSigned();
		const z = randomSigned();
		const w = randomSigned();
		const squared = x * x + y * y + z * z + w * w;
		if (squared > 1 || squared < 1e-4) continue;
		pose.turnBy(x, y, z, w);
		return;
	}
}

function quarterTurnsAboutY(pose: Pose, quarters: i32): void {
	if (quarters === 2) pose.turnBy(0, 1, 0, 0);
	else if (quarters) pose.turnBy(0, f64(2 - quarters), 0, 1);
}

/** One of the 24 turns of a cube. Any six in a row point y in all six directions. */
function quarterTurn(pose: Pose, which: i32): void {
	const tilt = which % 6;
	quarterTurnsAboutY(pose, (which / 6 + tilt) & 3);
	if (tilt === 1) pose.turnBy(1, 0, 0, 0);
	else if (tilt > 3) pose.turnBy(f64(2 * tilt - 9), 0, 0, 1);
	else if (tilt) pose.turnBy(0, 0, f64(2 * tilt - 5), 1);
}

function alignWithAnother(body: Body, pose: Pose): void {
	let other = bodyAt(randomBelow(itemCount));
	for (let draw = 0; draw < 3 && other.shape !== body.shape; draw++) other = bodyAt(randomBelow(itemCount));
	if (other.shape !== body.shape || other === body || random() < 0.5) quarterTurn(pose, randomBelow(24));
	pose.turnBy(other.pose.qx, other.pose.qy, other.pose.qz, other.pose.qw);
}

function inherit(body: Body, pose: Pose): void {
	quarterTurn(pose, randomBelow(24));
	pose.turnBy(JITTER * randomSigned(), JITTER * randomSigned(), JITTER * randomSigned(), 1);
	pose.turnBy(body.pose.qx, body.pose.qy, body.pose.qz, body.pose.qw);
}

/** Sets the rotation for the `attempt`th try. `squareShare` of them go through the turns square to the walls. */
export function proposeRotation(body: Body, pose: Pose, attempt: i32, squareShare: f32): void {
	if (attempt === 0) nextQuarterTurn = randomBelow(24);
	pose.copy(poseAt(body.bases, body.baseCount > 1 ? randomBelow(body.baseCount) : 0));
	if (body.quarterTurns === 1) return;
	if (body.freeAxis === FreeAxis.Any && random() < INHERITED_SHARE) inherit(body, pose);
	else if (body.freeAxis === FreeAxis.None || random() < squareShare) {
		if (body.quarterTurns === 4) quarterTurnsAboutY(pose, nextQuarterTurn++ & 3);
		else quarterTurn(pose, nextQuarterTurn++ % 24);
	} else if (body.freeAxis === FreeAxis.Vertical) pose.turnBy(0, randomSigned(), 0, randomSigned() + 1e-9);
	else if (random() < ALIGNED_SHARE) alignWithAnother(body, pose);
	else turnAtRandom(pose);
}
