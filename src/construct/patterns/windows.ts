// A pattern is cut by a window along each of its axes. The copies in a cut are counted without listing them, as the
// sum over the cell's members of the product of their repeats in the three windows.
import { type Cell, sizeOfMember } from './cell.js';

export interface Window {
	start: number;
	length: number;
	/** How often each member lies within it. */
	counts: number[];
}

/** In typical radii. Faces this near each other start or end the same window. */
const FLUSH = 1e-5;
const ROUNDING = 1e-9;

/** A place at which a window can start. Lengths are measured from there. */
interface Start {
	start: number;
	/** Where each member's first repeat ends, the members in that order, and the distinct ends. */
	ends: number[];
	order: number[];
	levels: number[];
	longest: number;
}

/** How far the first repeat after a start lies beyond it, if some repeat lies at this offset. */
export const pastStart = (offset: number, period: number): number =>
	offset - period * Math.floor((offset + ROUNDING) / period);

/** The members' boxes along one axis. */
export class Ruler {
	readonly period: number;
	/** The shortest member's length. */
	readonly thinnest: number;
	private readonly starts: Start[] = [];

	/** No window has members at more than `layers` places along the axis. */
	constructor(
		{ frame, members, period }: Cell,
		axis: number,
		readonly layers = Infinity,
	) {
		this.period = period[axis];
		const sizes = members.map((member) => sizeOfMember(frame, member)[axis]);
		this.thinnest = Math.min(...sizes);
		const lows = members.map(({ at }, k) => at[axis] - sizes[k] / 2);
		const past = (low: number, start: number): number => pastStart(low - start, this.period);
		const isLate = (start: number): boolean =>
			lows.some((low) => past(start, low) > ROUNDING && past(start, low) < FLUSH);
		// In a period shorter than `FLUSH`, each start is late for another.
		for (const start of lows.every(isLate) ? [lows[0]] : lows.filter((low) => !isLate(low))) {
			if (this.starts.some((known) => past(start, known.start) <= ROUNDING)) continue;
			const ends = lows.map((low, k) => past(low, start) + sizes[k]);
			const order = [...ends.keys()].sort((a, b) => ends[a] - ends[b]);
			const levels = order.map((k) => ends[k]).filter((end, k, all) => !(all[k + 1] - end < FLUSH));
			const last = layers - 1;
			const longest =
				layers < Infinity ? levels[last % levels.length] + Math.floor(last / levels.length) * this.period : Infinity;
			this.starts.push({ start, ends, order, levels, longest });
		}
	}

	/** The fullest window from each start that is at most this long. */
	within(limit: number): Window[] {
		return this.starts.map((start) => this.window(start, limit)).filter(({ length }) => length >= 0);
	}

	/** All windows up to this length and this many periods, shortest first. */
	upTo(limit: number, periods: number): Window[] {
		const windows: Window[] = [];
		for (const start of this.starts) {
			for (const end of start.levels) {
				for (let k = 0; k < periods && end + k * this.period <= Math.min(limit, start.longest); k++) {
					windows.push(this.window(start, end + k * this.period));
				}
			}
		}
		return windows.sort((a, b) => a.length - b.length);
	}

	/** The shortest window with `count` copies, if each repeat of a member stands for its weight in copies. */
	holding(count: number, weights: number[]): Window | undefined {
		const perPeriod = weights.reduce((sum, weight) => sum + weight, 0);
		if (!perPeriod) return undefined;
		const full = Math.ceil(count / perPeriod) - 1;
		let [best, shortest] = [this.starts[0], Infinity];
		for (const each of this.starts) {
			let [left, length] = [count - full * perPeriod, 0];
			for (const member of each.order) {
				const repeats = weights[member] && full + Number(left > 0);
				if (repeats) length = Math.max(length, each.ends[member] + (repeats - 1) * this.period);
				left -= weights[member];
			}
			if (length < shortest && length <= each.longest + ROUNDING) [best, shortest] = [each, length];
		}
		return shortest < Infinity ? this.window(best, shortest) : undefined;
	}

	private window({ start, ends, longest }: Start, most: number): Window {
		const limit = Math.min(most, longest);
		const counts = ends.map((end) => Math.max(0, Math.floor((limit - end + ROUNDING) / this.period) + 1));
		const length = ends.reduce(
			(most, end, k) => (counts[k] ? Math.max(most, end + (counts[k] - 1) * this.period) : most),
			-1,
		);
		return { start, length, counts };
	}
}

export function countIn([x, y, z]: readonly Window[]): number {
	let count = 0;
	for (let k = 0; k < x.counts.length; k++) count += x.counts[k] * y.counts[k] * z.counts[k];
	return count;
}
