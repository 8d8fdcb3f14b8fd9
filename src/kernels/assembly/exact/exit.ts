// Where items go in from the top: the straight way on which the first body of the pair in hand leaves the second.
import { Pair } from '../scene/pairs';
import { settings } from '../scene/settings';
import { intoFrame } from './placement';
import { CROSSING } from './proximity';
import { AWAY, sweep } from './sweep';
import { Vec } from './vec';

/** In the frame of `b`. */
export const exit = changetype<Vec>(memory.data(24, 8));

/** `order` is 1 if `a` leaves upward, and -1 if `b` does. */
export function aimExit(pair: Pair, order: f32): void {
	exit.set(order * settings.upX, order * settings.upY, order * settings.upZ);
	intoFrame(exit, exit, pair.b.pose);
}

/** Whether the bodies in hand would meet on that way. False for an `order` of 0. */
export function isObstructed(pair: Pair, order: f32): bool {
	if (!order) return false;
	aimExit(pair, order);
	return sweep(exit, AWAY, CROSSING, CROSSING, true) < AWAY;
}
