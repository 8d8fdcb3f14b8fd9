import { add, blend, xs, ys, zs } from '../simd';

/** Four points: their x, then their y, then their z. */
@unmanaged
export class Packet {
	x: v128;
	y: v128;
	z: v128;
}

export const PACKET_BYTES: usize = 48;

/** An affine map with every entry repeated in four lanes, to transform a packet at a time. */
@unmanaged
export class Frame {
	xx: v128;
	xy: v128;
	xz: v128;
	yx: v128;
	yy: v128;
	yz: v128;
	zx: v128;
	zy: v128;
	zz: v128;
	shiftX: v128;
	shiftY: v128;
	shiftZ: v128;

	@inline
	set(columnX: v128, columnY: v128, columnZ: v128, shift: v128): void {
		this.xx = xs(columnX);
		this.yx = ys(columnX);
		this.zx = zs(columnX);
		this.xy = xs(columnY);
		this.yy = ys(columnY);
		this.zy = zs(columnY);
		this.xz = xs(columnZ);
		this.yz = ys(columnZ);
		this.zz = zs(columnZ);
		this.shiftX = xs(shift);
		this.shiftY = ys(shift);
		this.shiftZ = zs(shift);
	}

	@inline
	turnX(points: Packet): v128 {
		return blend(this.xx, points.x, this.xy, points.y, this.xz, points.z);
	}

	@inline
	turnY(points: Packet): v128 {
		return blend(this.yx, points.x, this.yy, points.y, this.yz, points.z);
	}

	@inline
	turnZ(points: Packet): v128 {
		return blend(this.zx, points.x, this.zy, points.y, this.zz, points.z);
	}

	@inline
	x(points: Packet): v128 {
		return add(this.turnX(points), this.shiftX);
	}

	@inline
	y(points: Packet): v128 {
		return add(this.turnY(points), this.shiftY);
	}

	@inline
	z(points: Packet): v128 {
		return add(this.turnZ(points), this.shiftZ);
	}
}

/** The map in use. Set it before each loop. */
export const frame = changetype<Frame>(memory.data(192, 16));
