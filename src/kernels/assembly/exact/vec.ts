import { vector } from '../simd';

export const VEC_BYTES: usize = 24;

/** A point or direction in double precision. Methods write to `this`, so that nothing is allocated. */
@unmanaged
export class Vec {
	x: f64;
	y: f64;
	z: f64;

	@inline
	set(x: f64, y: f64, z: f64): void {
		this.x = x;
		this.y = y;
		this.z = z;
	}

	@inline
	copy(from: Vec): void {
		this.set(from.x, from.y, from.z);
	}

	@inline
	difference(a: Vec, b: Vec): void {
		this.set(a.x - b.x, a.y - b.y, a.z - b.z);
	}

	@inline
	along(from: Vec, direction: Vec, amount: f64): void {
		this.set(from.x + direction.x * amount, from.y + direction.y * amount, from.z + direction.z * amount);
	}

	@inline
	scaled(from: Vec, factor: f64): void {
		this.set(from.x * factor, from.y * factor, from.z * factor);
	}

	@inline
	cross(a: Vec, b: Vec): void {
		this.set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
	}

	@inline
	dot(other: Vec): f64 {
		return this.x * other.x + this.y * other.y + this.z * other.z;
	}

	/** `(this - origin) . direction` */
	@inline
	heightOver(origin: Vec, direction: Vec): f64 {
		return (this.x - origin.x) * direction.x + (this.y - origin.y) * direction.y + (this.z - origin.z) * direction.z;
	}

	@inline
	squaredDistance(other: Vec): f64 {
		const x = this.x - other.x;
		const y = this.y - other.y;
		const z = this.z - other.z;
		return x * x + y * y + z * z;
	}

	/** `from`, turned by a unit quaternion. */
	turned(from: Vec, qx: f64, qy: f64, qz: f64, qw: f64): void {
		const x = 2 * (qy * from.z - qz * from.y);
		const y = 2 * (qz * from.x - qx * from.z);
		const z = 2 * (qx * from.y - qy * from.x);
		this.set(from.x + qw * x + qy * z - qz * y, from.y + qw * y + qz * x - qx * z, from.z + qw * z + qx * y - qy * x);
	}

	@inline
	get rounded(): v128 {
		return vector(f32(this.x), f32(this.y), f32(this.z));
	}
}

// @inline
export function vecAt(vecs: usize, index: i32): Vec {
	return changetype<Vec>(vecs + index * VEC_BYTES);
}
