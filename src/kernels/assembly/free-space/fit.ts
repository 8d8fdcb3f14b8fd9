// How well a pose fits the free space, judged by the shape's probes against the free-space field.
import { distanceAndSlope, slope } from '../field/field';
import { frame, Packet } from '../field/frame';
import { create, spend } from '../runtime';
import { Body } from '../scene/bodies';
import { Pose } from '../scene/pose';
import { ProbePacket } from '../scene/shape';
import {
	add,
	blend,
	largest,
	mul,
	positive,
	splat,
	sub,
	times,
	total,
	totals,
	vector,
	xs,
	ys,
	zero,
	zs,
} from '../simd';
import { freeSpace, GRID_REACH } from './free-space';

export const PROBE_BYTES: usize = 64;
export const MOST_PROBES: i32 = 256;

/** The probes of the body in hand, turned and in cells, about its centre. */
export const turned = memory.data(16 * MOST_PROBES, 16);
export let turnedEnd: usize = 0;
/** How far those probes reach from the centre, in the scene's units. */
export let reachLow = f32x4(0, 0, 0, 0);
export let reachHigh = f32x4(0, 0, 0, 0);

/** The first few probes already outline a shape. */
export function turnProbes(body: Body, pose: Pose, count: i32): void {
	const end = min(body.shape.probesEnd, body.shape.probes + 16 * usize(count));
	const zoom = body.scale / freeSpace.cell;
	frame.set(times(pose.axisX, zoom), times(pose.axisY, zoom), times(pose.axisZ, zoom), zero());
	turnedEnd = turned;
	for (let address = body.shape.probes; address < end; address += PROBE_BYTES) {
		const points = changetype<Packet>(address);
		const probes = changetype<ProbePacket>(turnedEnd);
		const radius = times(changetype<ProbePacket>(address).radius, zoom);
		probes.x = frame.turnX(points);
		probes.y = frame.turnY(points);
		probes.z = frame.turnZ(points);
		probes.radius = f32x4.pmin(radius, splat(GRID_REACH));
		turnedEnd += PROBE_BYTES;
	}
	spend(40 + i32(turnedEnd - turned) / 12);
}

function farthest(offset: usize, side: f32): f32 {
	let reach = splat(-f32.MAX_VALUE);
	for (let address = turned; address < turnedEnd; address += PROBE_BYTES) {
		reach = f32x4.pmax(reach, times(v128.load(address + offset), side));
	}
	return largest(reach) * freeSpace.cell;
}

export function measureReach(): void {
	reachLow = vector(farthest(0, -1), farthest(16, -1), farthest(32, -1));
	reachHigh = vector(farthest(0, 1), farthest(16, 1), farthest(32, 1));
	spend(i32(turnedEnd - turned) / 10);
}

const trial = create<Pose>();

/** Slides `pose` into the nearest hole, and returns its misfit there. */
export function slideIntoHole(body: Body, pose: Pose, probeCount: i32, steps: i32): f32 {
	let best = f32.MAX_VALUE;
	let boldness: f32 = 3;
	let shift = zero();
	let turn = zero();
	trial.copy(pose);
	for (let step = 0; step <= steps && best > 0; step++) {
		turnProbes(body, trial, probeCount);
		const center = times(sub(trial.position, freeSpace.origin), 1 / freeSpace.cell);
		let energy = zero();
		let touching = zero();
		let inertia = zero();
		let force = zero();
		let torque = zero();
		for (let address = turned; address < turnedEnd; address += PROBE_BYTES) {
			const probes = changetype<ProbePacket>(address);
			const x = probes.x;
			const y = probes.y;
			const z = probes.z;
			const distance = distanceAndSlope(freeSpace, add(x, xs(center)), add(y, ys(center)), add(z, zs(center)), -1);
			const depth = positive(sub(probes.radius, distance));
			const touches = f32x4.gt(depth, zero());
			const pushX = mul(depth, slope.x);
			const pushY = mul(depth, slope.y);
			const pushZ = mul(depth, slope.z);
			energy = add(energy, mul(depth, depth));
			touching = add(touching, v128.and(touches, splat(1)));
			inertia = add(inertia, v128.and(touches, blend(x, x, y, y, z, z)));
			force = add(force, totals(pushX, pushY, pushZ));
			const aboutX = sub(mul(y, pushZ), mul(z, pushY));
			torque = add(torque, totals(aboutX, sub(mul(z, pushX), mul(x, pushZ)), sub(mul(x, pushY), mul(y, pushX))));
			spend(30);
		}
		if (total(energy) < best) {
			// Each probe that touches stiffens the body, so the mean push is about the right step.
			best = total(energy);
			pose.copy(trial);
			shift = times(mul(force, body.shiftMask), freeSpace.cell / max<f32>(total(touching), 1));
			turn = times(mul(torque, body.turnMask), 1.5 / max<f32>(total(inertia), 1));
			boldness *= 1.25;
		} else {
			boldness *= 0.4;
		}
		trial.copy(pose);
		trial.shift(times(shift, boldness));
		trial.turn(times(turn, boldness));
	}
	return best;
}
