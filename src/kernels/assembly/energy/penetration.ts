// Sums of squared depth over packets of points, with their gradients. `frame` carries the points to the obstacle.
import { distanceAndSlope, Field, slope } from '../field/field';
import { frame, Packet } from '../field/frame';
import { Bytes, spend } from '../runtime';
import { add, blend, mul, positive, splat, sub, times, total, totals, xs, ys, zero, zs } from '../simd';
import { way } from './way-out';

/** Four samples near a field: how far outside it each starts to push, and how fast it stiffens. */
@unmanaged
export class NearPacket {
	x: v128;
	y: v128;
	z: v128;
	skin: v128;
	hardening: v128;
	/** How far along the way out it counts. */
	travel: v128;
}

export const NEAR_PACKET_BYTES: usize = 96;

/** Four points of one body, each to stay on the outer side of a plane of another: `normal . point >= offset`. */
@unmanaged
export class ContactPacket {
	x: v128;
	y: v128;
	z: v128;
	normalX: v128;
	normalY: v128;
	normalZ: v128;
	offset: v128;
}

export const CONTACT_PACKET_BYTES: usize = 112;

@unmanaged
class Push {
	force: v128;
	torque: v128;
	/** The sum of each push times its sample's travel. */
	moment: v128;
	/** The part of the energy that is from samples with a travel. */
	onWay: f32;
	/** How many points push. */
	count: f32;
}

/** Half the negative gradient of the last sum, in the obstacle's frame: for a shift, and a turn about the points' origin. */
export const push = changetype<Push>(memory.data(offsetof<Push>(), 16));

/** Samples against a field. One that is `d` deep costs `d² + hardening * d⁴`. Lengths are in cells. */
export function samplesInField(samples: Bytes, field: Field): f32 {
	return way.isSet ? sumInField(samples, field, true) : sumInField(samples, field, false);
}

// @inline
function sumInField(samples: Bytes, field: Field, travels: bool): f32 {
	let onWay = zero();
	let moment = zero();
	let energy = zero();
	let count = zero();
	let forceX = zero();
	let forceY = zero();
	let forceZ = zero();
	let torqueX = zero();
	let torqueY = zero();
	let torqueZ = zero();
	for (let address = samples.start, end = samples.end; address < end; address += NEAR_PACKET_BYTES) {
		const near = changetype<NearPacket>(address);
		const points = changetype<Packet>(address);
		const x = frame.turnX(points);
		const y = frame.turnY(points);
		const z = frame.turnZ(points);
		const distance = distanceAndSlope(
			field,
			add(travels ? add(x, mul(way.x, near.travel)) : x, frame.shiftX),
			add(travels ? add(y, mul(way.y, near.travel)) : y, frame.shiftY),
			add(travels ? add(z, mul(way.z, near.travel)) : z, frame.shiftZ),
			1,
		);
		const depth = positive(sub(near.skin, distance));
		const hardened = mul(mul(near.hardening, depth), mul(depth, depth));
		const power = add(add(depth, hardened), hardened);
		const pushX = mul(power, slope.x);
		const pushY = mul(power, slope.y);
		const pushZ = mul(power, slope.z);
		energy = add(energy, mul(add(depth, hardened), depth));
		count = i32x4.sub(count, f32x4.gt(depth, zero()));
		forceX = add(forceX, pushX);
		forceY = add(forceY, pushY);
		forceZ = add(forceZ, pushZ);
		torqueX = add(torqueX, sub(mul(y, pushZ), mul(z, pushY)));
		torqueY = add(torqueY, sub(mul(z, pushX), mul(x, pushZ)));
		torqueZ = add(torqueZ, sub(mul(x, pushY), mul(y, pushX)));
		if (!travels) continue;
		onWay = add(onWay, v128.and(mul(add(depth, hardened), depth), f32x4.gt(near.travel, zero())));
		moment = add(moment, totals(mul(pushX, near.travel), mul(pushY, near.travel), mul(pushZ, near.travel)));
	}
	spend(30 + (5 * i32(samples.length)) / 12);
	push.moment = moment;
	push.onWay = total(onWay);
	push.count = total(f32x4.convert_i32x4_s(count));
	push.force = totals(forceX, forceY, forceZ);
	push.torque = totals(torqueX, torqueY, torqueZ);
	return total(energy);
}

/** For the same samples, the sum of each one's push times `share` of its distance, less its arm along the slope. */
export function virial(samples: Bytes, field: Field, offset: v128, share: f32): f32 {
	let sum = zero();
	for (let address = samples.start, end = samples.end; address < end; address += NEAR_PACKET_BYTES) {
		const near = changetype<NearPacket>(address);
		const points = changetype<Packet>(address);
		const x = frame.turnX(points);
		const y = frame.turnY(points);
		const z = frame.turnZ(points);
		const distance = distanceAndSlope(field, add(x, frame.shiftX), add(y, frame.shiftY), add(z, frame.shiftZ), 1);
		const depth = positive(sub(near.skin, distance));
		const power = add(depth, times(mul(mul(near.hardening, depth), mul(depth, depth)), 2));
		const along = blend(add(x, xs(offset)), slope.x, add(y, ys(offset)), slope.y, add(z, zs(offset)), slope.z);
		sum = add(sum, mul(power, sub(times(distance, share), along)));
	}
	spend(20 + (5 * i32(samples.length)) / 12);
	return total(sum);
}

/** Exact contacts, each as deep as its point lies within `distance` of its plane. */
export function pointsOnPlanes(contacts: Bytes, distance: f32): f32 {
	let energy = zero();
	let count = zero();
	let forceX = zero();
	let forceY = zero();
	let forceZ = zero();
	let torqueX = zero();
	let torqueY = zero();
	let torqueZ = zero();
	for (let address = contacts.start, end = contacts.end; address < end; address += CONTACT_PACKET_BYTES) {
		const planes = changetype<ContactPacket>(address);
		const points = changetype<Packet>(address);
		const x = frame.turnX(points);
		const y = frame.turnY(points);
		const z = frame.turnZ(points);
		const height = blend(
			planes.normalX,
			add(x, frame.shiftX),
			planes.normalY,
			add(y, frame.shiftY),
			planes.normalZ,
			add(z, frame.shiftZ),
		);
		const depth = positive(sub(splat(distance), sub(height, planes.offset)));
		const pushX = mul(depth, planes.normalX);
		const pushY = mul(depth, planes.normalY);
		const pushZ = mul(depth, planes.normalZ);
		energy = add(energy, mul(depth, depth));
		count = i32x4.sub(count, f32x4.gt(depth, zero()));
		forceX = add(forceX, pushX);
		forceY = add(forceY, pushY);
		forceZ = add(forceZ, pushZ);
		torqueX = add(torqueX, sub(mul(y, pushZ), mul(z, pushY)));
		torqueY = add(torqueY, sub(mul(z, pushX), mul(x, pushZ)));
		torqueZ = add(torqueZ, sub(mul(x, pushY), mul(y, pushX)));
	}
	spend(25 + i32(contacts.length) / 10);
	push.count = total(f32x4.convert_i32x4_s(count));
	push.force = totals(forceX, forceY, forceZ);
	push.torque = totals(torqueX, torqueY, torqueZ);
	return total(energy);
}
