import { BOX_CONFIG } from './config.js';
import type { PartialFill } from './partial-fill.js';

/** The walls and faces round a space. Lengths are measured from its low corner. */
export class Surroundings {
	/** Six numbers for each surface: its axis and position, then its range on each of the two next axes. */
	private readonly surfaces: number[] = [];
	/** Numbers in use. */
	end = 0;

	/** The area of a block's faces that lies against, or close to, a wall or another block. */
	coveredArea(size: Float64Array): number {
		const { surfaces } = this;
		let area = 0;
		for (let at = 0; at < this.end; at += 6) {
			const axis = surfaces[at] | 0;
			const position = surfaces[at + 1];
			const reach = BOX_CONFIG.contactGap * size[axis];
			if (position < -reach || position > size[axis] + reach) continue;
			const width = Math.min(surfaces[at + 3], size[axis === 2 ? 0 : axis + 1]) - surfaces[at + 2];
			const height = Math.min(surfaces[at + 5], size[axis === 0 ? 2 : axis - 1]) - surfaces[at + 4];
			if (width > 0 && height > 0) area += width * height;
		}
		return area;
	}

	/** Lists the surfaces that a block in the space could lie against. */
	gather(fill: PartialFill, space: number): void {
		const { bounds } = fill.spaces;
		const { bounds: taken, end } = fill.taken;
		const { tolerance } = fill.search;
		this.end = 0;
		for (let axis = 0; axis < 3; axis++) {
			const u = (axis + 1) % 3;
			const v = (axis + 2) % 3;
			const low = bounds[space + axis];
			const high = bounds[space + 3 + axis];
			const reach = BOX_CONFIG.contactGap * Math.min(high - low, fill.search.longest);
			const width = bounds[space + 3 + u] - bounds[space + u];
			const height = bounds[space + 3 + v] - bounds[space + v];
			if (low < reach) this.add(axis, -low, 0, width, 0, height);
			if (fill.container[axis] - high < reach) this.add(axis, fill.container[axis] - low, 0, width, 0, height);
			for (let at = 0; at < end; at += 6) {
				const isBelow = taken[at + 3 + axis] <= low + tolerance;
				const gap = isBelow ? low - taken[at + 3 + axis] : taken[at + axis] - high;
				if (gap > reach || gap < -tolerance) continue;
				const fromU = taken[at + u] - bounds[space + u];
				const toU = taken[at + 3 + u] - bounds[space + u];
				if (toU <= tolerance || fromU >= width - tolerance) continue;
				const fromV = taken[at + v] - bounds[space + v];
				const toV = taken[at + 3 + v] - bounds[space + v];
				if (toV <= tolerance || fromV >= height - tolerance) continue;
				this.add(axis, isBelow ? -gap : high - low + gap, fromU, toU, fromV, toV);
			}
		}
		fill.search.spent += 20 + end;
	}

	private add(axis: number, position: number, fromU: number, toU: number, fromV: number, toV: number): void {
		const { surfaces, end: at } = this;
		surfaces[at] = axis;
		surfaces[at + 1] = position;
		surfaces[at + 2] = Math.max(0, fromU);
		surfaces[at + 3] = toU;
		surfaces[at + 4] = Math.max(0, fromV);
		surfaces[at + 5] = toV;
		this.end += 6;
	}
}
