// How each body moves in a simulation. Equilibrium does not depend on inertia, so inertia is chosen for speed: every
// body falls by its own radius in the same time.
import { allocate, Bytes, create, release, spend } from '../runtime';
import { Body, bodyAt, bodyCount, refresh, toLocal, toWorld } from '../scene/bodies';
import { Pose } from '../scene/pose';
import {
	add,
	apply,
	blend,
	cross,
	largest,
	mul,
	norm,
	splat,
	sub,
	times,
	total,
	vector,
	xs,
	ys,
	zero,
	zs,
} from '../simd';

/** A body is as inert as this share of the forces on it, or they would take very long to pass through a light one. */
const BURDEN: f32 = 0.1;
/** For the same reason a rod turns about its axis at most this many times more easily than end over end. */
const MOST_SLENDER: f32 = 20;

@unmanaged
export class Motion {
	velocity: v128;
	spin: v128;
	/** From the body's centre to its centre of mass, in the scene's frame. */
	toCentroid: v128;
	/** The columns of the inverse inertia. Zero for a body that is held, as is `mobility`. */
	turnX: v128;
	turnY: v128;
	turnZ: v128;
	/** The inverse mass. */
	mobility: f32;
	/** No point of it is faster. */
	speed: f32;
	/** The impulses that have lately pressed on it, in one step. */
	pressure: f32;
	/** About how far its corners have gone, as a share of its radius. */
	travel: f32;
	/** Its touches with the walls, and its pose when they were taken. */
	walls: Bytes;
	wallsAt: Pose;
}

const MOTION_BYTES: usize = (offsetof<Motion>() + 15) & ~15;

let motions: usize = 0;
let motionCount: i32 = 0;
/** Of the walls. */
export const STILL = create<Motion>();

// @inline
export function motionOf(index: i32): Motion {
	return changetype<Motion>(motions + index * MOTION_BYTES);
}

/** Brings every body to rest, and forgets the walls that it touched. */
export function stopAll(): void {
	for (let index = 0; index < motionCount; index++) {
		motionOf(index).walls.dispose();
		release(changetype<usize>(motionOf(index).wallsAt));
	}
	if (motions) release(motions);
	motionCount = bodyCount;
	motions = allocate(bodyCount * MOTION_BYTES);
	for (let index = 0; index < bodyCount; index++) {
		const motion = motionOf(index);
		motion.walls = create<Bytes>();
		motion.wallsAt = create<Pose>();
		motion.wallsAt.qw = NaN;
		motion.toCentroid = toWorld(bodyAt(index), bodyAt(index).centroid);
	}
	spend(60 * bodyCount);
}

export function hold(motion: Motion): void {
	motion.velocity = motion.spin = motion.turnX = motion.turnY = motion.turnZ = zero();
	motion.mobility = motion.speed = 0;
}

/** Begins a step. `fall` is what gravity adds to the velocity for each unit of radius, and `keep` what damping leaves. */
export function accelerate(body: Body, fall: v128, keep: f32, turnMask: v128): void {
	const motion = motionOf(body.index);
	const inertia = max(body.mass, (BURDEN * motion.pressure) / norm(fall));
	motion.mobility = body.scale / inertia;
	motion.pressure *= 0.5;
	motion.toCentroid = toWorld(body, body.centroid);
	motion.velocity = add(times(motion.velocity, keep), times(fall, body.mass * motion.mobility));
	motion.spin = times(motion.spin, keep);
	motion.speed = norm(motion.velocity) + norm(motion.spin) * body.scale;

	// The inertia of its box.
	const half = times(body.shape.half, body.scale);
	const squares = mul(half, half);
	const moments = mul(sub(splat(total(squares)), squares), vector(1, 1, 1));
	const ease = f32x4.div(splat(3 * motion.mobility), f32x4.pmax(moments, splat(largest(moments) / MOST_SLENDER)));
	const x = mul(mul(body.axisX, turnMask), f32x4.sqrt(xs(ease)));
	const y = mul(mul(body.axisY, turnMask), f32x4.sqrt(ys(ease)));
	const z = mul(mul(body.axisZ, turnMask), f32x4.sqrt(zs(ease)));
	motion.turnX = blend(x, xs(x), y, xs(y), z, xs(z));
	motion.turnY = blend(x, ys(x), y, ys(y), z, ys(z));
	motion.turnZ = blend(x, zs(x), y, zs(y), z, zs(z));
	spend(50);
}

/** The spin that an angular impulse adds. */
// @inline
export function spinFrom(motion: Motion, moment: v128): v128 {
	return apply(motion.turnX, motion.turnY, motion.turnZ, moment);
}

/** `lever` runs from the centre of mass. */
// @inline
export function strike(motion: Motion, lever: v128, impulse: v128): void {
	motion.velocity = add(motion.velocity, times(impulse, motion.mobility));
	motion.spin = add(motion.spin, spinFrom(motion, cross(lever, impulse)));
}

// @inline
export function velocityAt(motion: Motion, lever: v128): v128 {
	return add(motion.velocity, cross(motion.spin, lever));
}

/** Ends a step. Returns how far the body went, as a share of its radius, which is at most `farthest`. */
export function advance(body: Body, time: f32, farthest: f32): f32 {
	const motion = motionOf(body.index);
	const travel = time * (norm(motion.velocity) / body.scale + norm(motion.spin));
	if (travel > farthest) {
		motion.velocity = times(motion.velocity, farthest / travel);
		motion.spin = times(motion.spin, farthest / travel);
	}
	const sweep = norm(cross(toLocal(body, motion.spin), body.shape.half));
	motion.travel += time * (norm(motion.velocity) / body.scale + sweep);
	body.pose.turn(times(motion.spin, time));
	refresh(body);
	const swung = sub(toWorld(body, body.centroid), motion.toCentroid);
	body.pose.shift(sub(times(motion.velocity, time), swung));
	body.center = body.pose.position;
	return min(travel, farthest);
}
