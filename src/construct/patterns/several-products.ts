// A block for each product. The blocks stand in a row and share its cross-section, so each rests on the floor or on a
// whole block, and the items that are in no pattern come last.
import type { CollisionScene } from '../../collision/scene.js';
import { IDENTITY } from '../../math/quaternion.js';
import { Random } from '../../math/random.js';
import { cubeRoot } from '../../math/roots.js';
import { AXES, product, type Vec3, vec3 } from '../../math/vector.js';
import { containerVolume, fitsLimits, isClosed } from '../../model/container.js';
import { sidesBefore } from '../../model/frame.js';
import { turnLayout } from '../../model/layout.js';
import { boxLayout } from '../box-layout.js';
import { type Arrangement, arrangementOf, type Block, extentOf, gapBetween, uprightContainer } from './arrangement.js';
import { roomOf } from './cell.js';
import { type Cut, fullestCut, shortestCut, sizeOfCut } from './cut.js';
import { CUT_WORK } from './one-product.js';
import { handicapOf, type View } from './views.js';

export interface Product {
	items: number[];
	views: View[];
}

const ROW = {
	/** An open side of the cross-section is tried at up to this many lengths, between these multiples of a cube's. */
	sides: { count: 22, least: 0.45, most: 1.7 },
	/** Of each product, for those lengths. */
	views: 12,
	/** Until they are packed, the other items' boxes are taken to fill this share of their block. */
	restFill: 0.7,
	/** The rows that are worked out in full. */
	finalists: 6,
};

interface Row {
	axis: number;
	limits: Vec3;
	blocks: Block[];
	estimate: number;
}

/** `products` has the one with the largest items first. */
export function severalBlocks(
	scene: CollisionScene,
	products: Product[],
	others: number[],
	work: number,
): Arrangement[] {
	const { problem } = scene;
	const container = uprightContainer(problem);
	const restVolume = others.reduce((sum, item) => sum + product(problem.items[item].orientations[0].size), 0);
	const volume = products.reduce((sum, { items, views }) => sum + items.length * roomOf(views[0].pattern), restVolume);
	const largest = others.reduce(
		(most, item) => Math.max(most, Math.min(...problem.items[item].orientations[0].size)),
		0,
	);
	const open = container.limits.filter((limit) => limit === Infinity).length;
	const free = volume / product(vec3((k) => (container.limits[k] < Infinity ? container.limits[k] : 1)));
	const side = [0, free, Math.sqrt(free), cubeRoot(free)][open];
	// Blocks side by side stand for certain. Two open level sides are alike.
	const axes = AXES.filter(
		(axis) => !(axis === 2 && open === 3) && (axis !== 1 || (open < 2 && !container.isOneLayer)),
	);
	const sectionsFor = (some: Product[]): Pick<Row, 'axis' | 'limits'>[] => {
		const sides = container.limits.map((limit, axis) => (limit < Infinity ? [limit] : sidesToTry(some, axis, side)));
		const sections = axes.flatMap((axis) => {
			const [first, second] = AXES.filter((k) => k !== axis).map((k) => sides[k]);
			const all = first.flatMap((a) => second.map((b) => [a, b].toSpliced(axis, 0, container.limits[axis]) as Vec3));
			return all.map((limits) => ({ axis, limits }));
		});
		// So that a lack of work thins them out evenly.
		return new Random(0).shuffle(sections);
	};
	// The product with the largest items loses the most to a cross-section that does not suit it.
	const sections = [
		...sectionsFor(products.slice(0, 1)),
		...(open && products.length > 1 ? sectionsFor(products) : []),
	];
	const rows: Row[] = [];
	for (const { axis, limits } of sections) {
		if (rows.length >= ROW.finalists && scene.work > work) break;
		const blocks = blocksIn(scene, products, axis, limits);
		const area = product(limits.with(axis, 1) as Vec3);
		const rest = limits.with(axis, Math.max(largest, restVolume / ROW.restFill / area)) as Vec3;
		const extent = extentOf(problem, axis, [...blocks.map(sizeOfCut), ...(others.length ? [rest] : [])]);
		const isWhole = blocks.length === products.length && blocks.every(({ items, count }) => count === items.length);
		if (!blocks.length || !(isWhole || isClosed(container))) continue;
		const overrun = isClosed(container) ? 1 : Math.max(1, extent[axis] / limits[axis]);
		const handicap = Math.max(...blocks.map(({ pattern, turn }) => handicapOf(problem, pattern, turn)));
		rows.push({ axis, limits, blocks, estimate: containerVolume(container, extent) * overrun * overrun * handicap });
	}
	return rows
		.sort((a, b) => a.estimate - b.estimate)
		.slice(0, ROW.finalists)
		.flatMap((row) => withRest(scene, row, others, work / 4 / ROW.finalists) ?? []);
}

/** Lengths at which a layer of some product ends. */
function sidesToTry(products: Product[], axis: number, side: number): number[] {
	const { count, least, most } = ROW.sides;
	const lengths = products.flatMap(({ views }) =>
		views.slice(0, ROW.views).flatMap(({ rulers }) => {
			const windows = rulers[axis].upTo(Math.max(most * side, rulers[axis].thinnest * 1.001), 200);
			return windows.map(({ length }) => length).filter((length) => length >= least * side);
		}),
	);
	const distinct = lengths.sort((a, b) => a - b).filter((length, k, all) => !(all[k + 1] - length < 1e-4));
	return distinct.filter((_, k) => k % Math.ceil(distinct.length / count) === 0);
}

function blocksIn(scene: CollisionScene, products: Product[], axis: number, limits: Vec3): Block[] {
	let room = limits[axis];
	return products.flatMap(({ items, views }) => {
		scene.count(views.length * CUT_WORK.view * 0.4);
		const cuts = views.flatMap((view) => {
			const whole = shortestCut(view, items.length, limits, axis);
			if (!whole || whole.windows[axis].length <= room) return whole ?? [];
			return fullestCut(view, items.length, limits.with(axis, room) as Vec3) ?? [];
		});
		const lengthOf = ({ windows, pattern, turn }: Cut): number =>
			windows[axis].length * handicapOf(scene.problem, pattern, turn);
		const [best] = cuts.sort((a, b) => b.count - a.count || lengthOf(a) - lengthOf(b));
		if (best) room -= best.windows[axis].length + gapBetween(scene.problem);
		return best ? [{ ...best, items }] : [];
	});
}

function withRest(scene: CollisionScene, row: Row, others: number[], work: number): Arrangement | undefined {
	const { problem } = scene;
	const { axis, blocks } = row;
	const room = row.limits[axis] - extentOf(problem, axis, blocks.map(sizeOfCut))[axis] - gapBetween(problem);
	const toScene = problem.container.toScene ?? IDENTITY;
	const limits = sidesBefore(toScene, row.limits.with(axis, room) as Vec3);
	const container = { ...problem.container, limits, toScene, padding: 0 };
	const items = others.filter((item) =>
		problem.items[item].orientations.some(({ size }) => fitsLimits(container, size)),
	);
	const rest = items.length ? boxLayout(scene, { work, seed: 0, items }, { ...problem, container }) : undefined;
	const isWhole = others.every((item) => rest?.present[item]);
	if (!isWhole && !isClosed(problem.container)) return undefined;
	return arrangementOf(problem, axis, blocks, rest?.present.includes(1) ? turnLayout(rest, toScene) : undefined);
}
