import { AXES, product, type Vec3 } from '../../src/math/vector.js';
import { type Layout, layoutOf, type Orientation, TOUCH } from './layout.js';

/** Turns boxes that may overlap a little into boxes that do not, pushed towards the origin. */
export function separateAndCompact(orientations: Orientation[], centres: readonly Vec3[]): Layout {
	const size = (i: number, k: number): number => orientations[i].size[k];
	const corners = centres.map((centre, i) => centre.map((middle, k) => middle - size(i, k) / 2) as Vec3);
	const shared = (i: number, j: number, k: number): number =>
		Math.min(corners[i][k] + size(i, k) - corners[j][k], corners[j][k] + size(j, k) - corners[i][k]);

	/** Slides every box down the axis until it meets an earlier one that `blocks` it. */
	const push = (k: number, blocks: (i: number, j: number) => boolean): void => {
		const order = corners
			.map((_, i) => i)
			.sort((i, j) => 2 * (corners[i][k] - corners[j][k]) + size(i, k) - size(j, k));
		const stops = corners.map(() => 0);
		order.forEach((i, rank) => {
			for (let earlier = 0; earlier < rank; earlier++) {
				const j = order[earlier];
				if (stops[j] + size(j, k) > stops[i] && blocks(i, j)) stops[i] = stops[j] + size(j, k);
			}
		});
		stops.forEach((stop, i) => {
			corners[i][k] = stop;
		});
	};
	const inLine = (k: number, i: number, j: number): boolean =>
		shared(i, j, (k + 1) % 3) > TOUCH && shared(i, j, (k + 2) % 3) > TOUCH;

	// An overlapping pair is parted along the axis of its least overlap, or along the last if it is still left.
	for (const k of AXES) {
		const isLeast = (i: number, j: number): boolean =>
			AXES.every((later) => later <= k || shared(i, j, k) <= shared(i, j, later));
		push(k, (i, j) => inLine(k, i, j) && isLeast(i, j));
	}
	for (let volume = Infinity; ; ) {
		for (const k of AXES) push(k, (i, j) => inLine(k, i, j));
		const layout = layoutOf(orientations, corners);
		if (product(layout.extent) > volume - TOUCH) return layout;
		volume = product(layout.extent);
	}
}
