import { AXES, add, subtract, type Vec3 } from '../../src/math/vector.js';
import { TOUCH } from './layout.js';

interface ExtremePoint {
	at: Vec3;
	/** The residual space: how far a ray goes from the point along each axis. No larger box fits there. */
	room: Vec3;
}

/** A container that is filled at the extreme points of Crainic, Perboli and Tadei. */
export class ExtremePoints {
	/** Low x, y, z and high x, y, z of each placed box. */
	private readonly boxes: number[] = [];
	/** Bottom-most first, then deepest, then left-most. */
	private points: ExtremePoint[];

	constructor(private readonly limits: Vec3) {
		this.points = [{ at: [0, 0, 0], room: [...limits] }];
	}

	/** Places a box at the first point where one of `sizes` fits, in the first size that does. */
	place(sizes: readonly Vec3[]): { choice: number; corner: Vec3 } | undefined {
		for (const { at, room } of this.points) {
			for (let choice = 0; choice < sizes.length; choice++) {
				const size = sizes[choice];
				if (size[0] > room[0] + TOUCH || size[1] > room[1] + TOUCH || size[2] > room[2] + TOUCH) continue;
				if (!this.isFree(at, size)) continue;
				this.add(at, add(at, size));
				return { choice, corner: at };
			}
		}
		return undefined;
	}

	private isFree(at: Vec3, size: Vec3): boolean {
		const { boxes } = this;
		// The latest boxes are the likeliest to be in the way.
		for (let b = boxes.length - 6; b >= 0; b -= 6) {
			let k = 0;
			while (k < 3 && boxes[b + k] < at[k] + size[k] - TOUCH && boxes[b + 3 + k] > at[k] + TOUCH) k++;
			if (k === 3) return false;
		}
		return true;
	}

	private add(low: Vec3, high: Vec3): void {
		const newest = this.boxes.push(...low, ...high) - 6;
		this.points = this.points.filter((point) => this.narrow(point, newest));
		for (const axis of AXES) {
			// Each of the three corners next to the low one, and its projections along the other two axes.
			const corner = low.with(axis, high[axis]) as Vec3;
			for (const along of AXES) this.offer(along === axis ? corner : this.project(corner, along));
		}
		// The top of the stack keeps a container of open height from ever being full.
		this.offer([0, high[1], 0]);
		this.points.sort((a, b) => a.at[1] - b.at[1] || a.at[2] - b.at[2] || a.at[0] - b.at[0]);
	}

	private offer(at: Vec3): void {
		if (this.points.some((point) => point.at[0] === at[0] && point.at[1] === at[1] && point.at[2] === at[2])) return;
		const point: ExtremePoint = { at, room: subtract(this.limits, at) };
		for (let b = 0; b < this.boxes.length; b += 6) if (!this.narrow(point, b)) return;
		this.points.push(point);
	}

	/** Whether the line through `at` along `axis` passes through the box at offset `b`. */
	private isInLine(at: Vec3, axis: number, b: number): boolean {
		const { boxes } = this;
		const u = (axis + 1) % 3;
		const v = (axis + 2) % 3;
		const isWithinU = boxes[b + u] <= at[u] + TOUCH && at[u] + TOUCH < boxes[b + 3 + u];
		return isWithinU && boxes[b + v] <= at[v] + TOUCH && at[v] + TOUCH < boxes[b + 3 + v];
	}

	/** Slides a point back along an axis, to the nearest box or the wall. */
	private project(from: Vec3, axis: number): Vec3 {
		let stop = 0;
		for (let b = 0; b < this.boxes.length; b += 6) {
			const face = this.boxes[b + 3 + axis];
			if (face > stop && face <= from[axis] + TOUCH && this.isInLine(from, axis, b)) stop = face;
		}
		return from.with(axis, stop) as Vec3;
	}

	/** Cuts a point's room by the box at offset `b`, and tells whether any is left. */
	private narrow({ at, room }: ExtremePoint, b: number): boolean {
		const { boxes } = this;
		for (let k = 0; k < 3; k++) if (boxes[b + 3 + k] <= at[k] + TOUCH) return true;
		for (let k = 0; k < 3; k++) if (this.isInLine(at, k, b)) room[k] = Math.min(room[k], boxes[b + k] - at[k]);
		return room[0] > TOUCH && room[1] > TOUCH && room[2] > TOUCH;
	}
}
