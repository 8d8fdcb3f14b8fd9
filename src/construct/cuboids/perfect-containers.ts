import { AXES, product, type Vec3 } from '../../math/vector.js';
import type { BoxSearch } from './box-search.js';
import { BOX_CONFIG } from './config.js';

/** Boxes in a line along one axis. */
interface Row {
	length: number;
	/** A bit for each box in it. */
	members: number;
}

/**
 * Containers that up to 30 boxes might fill without a gap, cheapest first. In such a layout every box is part of a row
 * from wall to wall on each axis, and for sizes that were not made to fit, hardly any length has such rows.
 */
export function perfectContainers(search: BoxSearch): Vec3[] {
	const { limits, kinds, boxes, volume } = search;
	const sizes = kinds.flatMap((kind) => kind.members.map((box) => boxes[box].sizes));
	const [xs, ys, zs] = AXES.map((axis) => {
		if (limits[axis] < Infinity) return [limits[axis]];
		const sides = sizes.map((own) => [...new Set(own.map((size) => size[axis]))]);
		return lengthsWithEveryBox(search, sides);
	});
	const containers: Vec3[] = [];
	for (const x of xs) {
		for (const y of ys) {
			for (const z of zs) {
				if (Math.abs(product([x, y, z]) - volume) < 10 * BOX_CONFIG.tolerance * volume) containers.push([x, y, z]);
			}
		}
	}
	search.spent += xs.length * ys.length * zs.length;
	return containers.sort((a, b) => search.cost(a) - search.cost(b));
}

/** `sides` holds the lengths that each box can have along the axis. */
function lengthsWithEveryBox(search: BoxSearch, sides: number[][]): number[] {
	let rows: Row[] = [];
	let longest: Row[] = [{ length: 0, members: 0 }];
	while (longest.length > 0 && longest.length < BOX_CONFIG.mostRowsExtended) {
		const longer: Row[] = [];
		for (const { length, members } of longest) {
			for (let box = 32 - Math.clz32(members); box < sides.length; box++) {
				for (const side of sides[box]) longer.push({ length: length + side, members: members | (1 << box) });
			}
		}
		longest = longer;
		rows = rows.concat(longer);
	}
	search.spent += 30 * rows.length;

	const lengths: number[] = [];
	let members = 0;
	rows.sort((a, b) => a.length - b.length);
	rows.forEach((row, k) => {
		members |= row.members;
		if (k + 1 < rows.length && rows[k + 1].length - row.length < search.tolerance) return;
		if (members === (1 << sides.length) - 1) lengths.push(row.length);
		members = 0;
	});
	return lengths.slice(0, BOX_CONFIG.mostPerfectSides);
}
