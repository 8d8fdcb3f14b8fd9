import { spend } from '../runtime';
import { toWorld } from '../scene/bodies';
import { Pair } from '../scene/pairs';
import { settings } from '../scene/settings';
import { add, cross, dot, sub, times } from '../simd';

/** A point of each body, from its centre and along its axes, of which one has to pass the other on the way out. */
@unmanaged
export class Passing {
	onA: v128;
	onB: v128;
	/** From `b` to `a` across the way, in the scene's frame. */
	normal: v128;
}

export const PASSING_BYTES: usize = 48;

/** The squared amounts by which a pair's passings are narrower than the gap. Adds the gradient to both bodies. */
export function passingEnergy(pair: Pair): f32 {
	if (!pair.passings.length) return 0;
	const a = pair.a;
	const b = pair.b;
	const offset = a.pose.offsetFrom(b.pose);
	let energy: f32 = 0;
	for (let address = pair.passings.start; address < pair.passings.end; address += PASSING_BYTES) {
		const passing = changetype<Passing>(address);
		const armA = toWorld(a, passing.onA);
		const armB = toWorld(b, passing.onB);
		const depth = f32(settings.gap) - dot(passing.normal, add(offset, sub(armA, armB)));
		spend(12);
		if (depth <= 0) continue;
		const force = times(passing.normal, 2 * depth);
		energy += depth * depth;
		a.byShift = sub(a.byShift, force);
		a.byTurn = sub(a.byTurn, cross(armA, force));
		b.byShift = add(b.byShift, force);
		b.byTurn = add(b.byTurn, cross(armB, force));
		a.stiffness += 1;
		b.stiffness += 1;
	}
	return energy;
}
