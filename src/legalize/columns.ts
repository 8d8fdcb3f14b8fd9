// How a person fills a shelf: stacks of one product each, no higher than they stand, side by side on the floor.
import type { CollisionScene } from '../collision/scene.js';
import { packBoxes } from '../construct/cuboids/pack-boxes.js';
import { IDENTITY } from '../math/quaternion.js';
import { product, subtract, type Vec3, vec3 } from '../math/vector.js';
import { gapIn } from '../model/gaps.js';
import { emptyLayout, type Layout, type Packing, poseIn } from '../model/layout.js';
import type { Orientation } from '../model/orientations.js';
import { bySize } from '../model/problem.js';
import { certify } from './certify.js';
import { certifyBoxes } from './certify-boxes.js';

const COLUMNS = {
	/** As many as can be slid onto a shelf together. */
	tallest: 12,
	/** Of the cuboid packer, in its own units. */
	work: 40,
};

interface Column {
	items: number[];
	/** The same side is up in all. */
	orientations: Orientation[];
}

/** For a closed container with y up. */
export function packColumns(scene: CollisionScene, seed: number): Packing | undefined {
	const { problem } = scene;
	const { items, container } = problem;
	const gap = gapIn(problem);
	const kinds = new Map<number, number[]>();
	for (const item of bySize(problem)) {
		const copies = kinds.get(items[item].kind) ?? [];
		copies.push(item);
		kinds.set(items[item].kind, copies);
	}
	const columns = [...kinds.values()].flatMap((copies) => columnsOf(scene, copies));

	const footprint = ([x, , z]: Vec3): Vec3 => [x + gap, 1, z + gap];
	const { placements } = packBoxes({
		boxes: columns.map(({ items: own, orientations }) => ({
			sizes: orientations.map(({ size }) => footprint(size)),
			value: own.length * items[own[0]].value,
		})),
		limits: footprint(container.limits),
		cost: product,
		work: COLUMNS.work,
		seed,
	});
	const layout = emptyLayout(items.length, container.limits);
	placements.forEach((placement, k) => {
		if (!placement) return;
		const corner = vec3((axis) => (axis === 1 ? 0 : placement.corner[axis]) - container.limits[axis] / 2);
		stack(layout, columns[k].items, columns[k].orientations[placement.choice], corner, gap);
	});
	return certifyBoxes(scene, layout, {});
}

function stack(
	layout: Layout,
	items: number[],
	{ rotation, size, center }: Orientation,
	corner: Vec3,
	gap: number,
): void {
	items.forEach((item, place) => {
		const middle = vec3((axis) => corner[axis] + size[axis] / 2 + (axis === 1 ? place * (size[1] + gap) : 0));
		poseIn(layout, item).set([...subtract(middle, center), ...rotation]);
		layout.present[item] = 1;
	});
}

/** On the side that takes the least floor for each copy. */
function columnsOf(scene: CollisionScene, copies: number[]): Column[] {
	const { problem } = scene;
	const [gap, { orientations }] = [gapIn(problem), problem.items[copies[0]]];
	const stands = (orientation: Orientation, count: number): boolean => {
		const layout = emptyLayout(problem.items.length, problem.container.limits);
		stack(layout, copies.slice(0, count), orientation, [0, 0, 0], gap);
		return certify(scene, layout, IDENTITY).packing?.unstable.length === 0;
	};
	const floorFor = ({ size }: Orientation, count: number): number =>
		((size[0] + gap) * (size[2] + gap) * Math.ceil(copies.length / count)) / copies.length;
	const tallest = ({ size }: Orientation): number =>
		Math.max(
			1,
			Math.min(COLUMNS.tallest, copies.length, Math.floor((problem.container.limits[1] + 2 * gap) / (size[1] + gap))),
		);
	const isLike = (a: Orientation, b: Orientation): boolean => Math.abs(a.size[1] - b.size[1]) < 1e-9;
	const choices = orientations
		.filter((each) => orientations.find((other) => isLike(each, other)) === each)
		.flatMap((each) => Array.from({ length: tallest(each) }, (_, k) => ({ each, count: k + 1 })))
		.sort((a, b) => floorFor(a.each, a.count) - floorFor(b.each, b.count) || a.count - b.count);
	const { each, count } = choices.find((choice) => stands(choice.each, choice.count)) ?? choices[choices.length - 1];
	return Array.from({ length: Math.ceil(copies.length / count) }, (_, k) => ({
		items: copies.slice(k * count, (k + 1) * count),
		orientations: orientations.filter((other) => isLike(each, other)),
	}));
}
