import { vector } from '../simd';

/** A position and a unit quaternion. The engine reads and writes these seven numbers directly. */
@unmanaged
export class Pose {
	x: f64;
	y: f64;
	z: f64;
	qx: f64;
	qy: f64;
	qz: f64;
	qw: f64;

	@inline
	copy(from: Pose): void {
		memory.copy(changetype<usize>(this), changetype<usize>(from), POSE_BYTES);
	}

	@inline
	get position(): v128 {
		return vector(f32(this.x), f32(this.y), f32(this.z));
	}

	@inline
	get rotation(): v128 {
		return f32x4(f32(this.qx), f32(this.qy), f32(this.qz), f32(this.qw));
	}

	/** The difference is taken before rounding, so it stays accurate far from the origin. */
	@inline
	offsetFrom(other: Pose): v128 {
		return vector(f32(this.x - other.x), f32(this.y - other.y), f32(this.z - other.z));
	}

	@inline
	shift(by: v128): void {
		this.x += f32x4.extract_lane(by, 0);
		this.y += f32x4.extract_lane(by, 1);
		this.z += f32x4.extract_lane(by, 2);
	}

	/** Turns about a rotation vector in the outer frame. Exact to first order, which is all that a step needs. */
	turn(by: v128): void {
		if (!v128.any_true(f32x4.abs(by))) return;
		const x = 0.5 * f64(f32x4.extract_lane(by, 0));
		const y = 0.5 * f64(f32x4.extract_lane(by, 1));
		const z = 0.5 * f64(f32x4.extract_lane(by, 2));
		this.turnBy(x, y, z, 1);
	}

	/** Follows this rotation by another, given as a quaternion of any length. */
	turnBy(x: f64, y: f64, z: f64, w: f64): void {
		const qx = w * this.qx + x * this.qw + y * this.qz - z * this.qy;
		const qy = w * this.qy + y * this.qw + z * this.qx - x * this.qz;
		const qz = w * this.qz + z * this.qw + x * this.qy - y * this.qx;
		const qw = w * this.qw - x * this.qx - y * this.qy - z * this.qz;
		const shrink = 1 / sqrt(qx * qx + qy * qy + qz * qz + qw * qw);
		this.qx = qx * shrink;
		this.qy = qy * shrink;
		this.qz = qz * shrink;
		this.qw = qw * shrink;
	}

	@inline
	get axisX(): v128 {
		const x = 0.5 - this.qy * this.qy - this.qz * this.qz;
		return doubled(x, this.qx * this.qy + this.qz * this.qw, this.qx * this.qz - this.qy * this.qw);
	}

	@inline
	get axisY(): v128 {
		const y = 0.5 - this.qx * this.qx - this.qz * this.qz;
		return doubled(this.qx * this.qy - this.qz * this.qw, y, this.qy * this.qz + this.qx * this.qw);
	}

	@inline
	get axisZ(): v128 {
		const z = 0.5 - this.qx * this.qx - this.qy * this.qy;
		return doubled(this.qx * this.qz + this.qy * this.qw, this.qy * this.qz - this.qx * this.qw, z);
	}
}

export const POSE_BYTES: usize = 56;

// @inline
function doubled(x: f64, y: f64, z: f64): v128 {
	return vector(f32(2 * x), f32(2 * y), f32(2 * z));
}

// @inline
export function poseAt(poses: usize, index: i32): Pose {
	return changetype<Pose>(poses + index * POSE_BYTES);
}
