// Whether one body is in the way of another's straight move. Bodies that overlap a little, as they do during
// the search, are judged at the nearest pose at which they are apart.
import { create } from '../runtime';
import { bodyAt } from '../scene/bodies';
import { listedPair } from '../scene/near-pairs';
import { Pair, pairOf } from '../scene/pairs';
import { Pose } from '../scene/pose';
import { pushOn } from './contacts';
import { ask, mix, mixDirection, Question, recall, remember } from './memo';
import { intoFrame, place, placeAt, relativePose } from './placement';
import { areWithin, CROSSING } from './proximity';
import { separate } from './separate';
import { AWAY, hitNormal, mayMeet, sweep } from './sweep';
import { Vec } from './vec';

/** Bodies may pass this close. It is less than the gap at which they rest. */
const PASSING: f64 = 0.2 * CROSSING;

const now = create<Pose>();
const direction = changetype<Vec>(memory.data(24, 8));
const normal = changetype<Vec>(memory.data(24, 8));

/** Sets `pair.apart`, unless it was set at this very pose. False if no move of up to `farthest` parts the pair. */
function part(pair: Pair, farthest: f32): bool {
	relativePose(now, pair.a.pose, pair.b.pose);
	if (memory.compare(changetype<usize>(now), changetype<usize>(pair.examined), offsetof<Pose>()) === 0) {
		return !pair.interpenetrating;
	}
	pair.examined.copy(now);
	pair.apart.copy(now);
	pair.hasContacts = false;
	placeAt(pair.a, pair.b, now);
	pair.interpenetrating = areWithin(PASSING) && separate(pair, pushOn(pair), farthest, 0) === Infinity;
	return !pair.interpenetrating;
}

/** Whether a listed pair crosses so that no move of up to `farthest` parts it. */
export function interpenetrates(slot: i32, farthest: f32): bool {
	return !part(listedPair(slot), farthest);
}

/** Whether `mover` meets `obstacle` on its way out along the unit vector (x, y, z). If so, see `blockingNormal`. */
export function blocks(mover: i32, obstacle: i32, x: f64, y: f64, z: f64, farthest: f32): bool {
	normal.set(x, y, z);
	place(bodyAt(mover), bodyAt(obstacle));
	intoFrame(direction, normal, bodyAt(obstacle).pose);
	if (!mayMeet(direction, AWAY)) return false;

	// Only a free way is remembered, as a blocked one has a normal too.
	if (ask(Question.Blocks, bodyAt(mover), bodyAt(obstacle))) {
		mixDirection(direction);
		mix(farthest);
		if (recall() === 0) return false;
	}

	const pair = pairOf(bodyAt(mover), bodyAt(obstacle));
	if (!part(pair, farthest)) return true;
	const side: f64 = pair.a.index === mover ? 1 : -1;
	const frame = pair.b.pose;
	intoFrame(direction, normal, frame);
	direction.scaled(direction, side);
	placeAt(pair.a, pair.b, pair.apart);
	if (sweep(direction, AWAY, PASSING, PASSING, true) === AWAY) return remember(0) > 0;
	normal.turned(hitNormal, frame.qx, frame.qy, frame.qz, frame.qw);
	normal.scaled(normal, side);
	return true;
}

/** One component of the unit vector from the mover into the obstacle, where they last met. */
export function blockingNormal(axis: i32): f64 {
	return load<f64>(changetype<usize>(normal) + 8 * axis);
}
