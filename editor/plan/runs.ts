// Gives a row, a layer or a stack of copies one step.
import type { PackStep } from '../../src/api/types.js';
import { dot, type Vec3 } from '../../src/math/vector.js';
import {
	ALONG,
	type Bounds,
	coverOf,
	hasTop,
	isSameProduct,
	type ReportItem,
	sizeOf,
	topOf,
	unionOf,
} from './bounds.js';

/** Loading steps that are done in one go. */
export interface Run {
	/** Their indices. */
	steps: number[];
	form?: 'row' | 'layer' | 'stack';
}

/** Copies are looked for past this many other steps. */
const LOOK_AHEAD = 200;
/** Lengths within this share of an item's are equal. */
const CLOSE = 0.1;
/** Copies that cover less of the area between them are scattered, and one sentence cannot place them. */
const COMPACT = 0.6;
/** Boxes that touch may overlap by this share through rounding. */
const TOUCHING = 1e-4;

/**
 * A later copy is brought forward only past steps that are neither above nor below it, so every way in stays clear.
 * Where items go in `sideways`, that would not do, and only steps that follow each other are joined.
 */
export function runsOf(
	loading: readonly PackStep[],
	items: readonly ReportItem[],
	bounds: Map<number, Bounds>,
	sideways?: Vec3,
): Run[] {
	const boxes = loading.map((step) => unionOf(step.items.flatMap((id) => bounds.get(id) ?? [])));
	const isPlain = (step: PackStep): boolean =>
		step.items.length === 1 && dot(step.direction, sideways ?? [0, -1, 0]) > 0.999 && !step.holdUntil;
	const mayReorder = !sideways && loading.every(isPlain);
	const isTaken = new Set<number>();

	const gather = (first: number, continues: (last: Bounds, next: Bounds) => boolean): number[] => {
		const item = items[loading[first].items[0]];
		// One that leans may need its neighbours.
		const mayPass = mayReorder && topOf(item).some((part) => Math.abs(part) > ALONG);
		const [run, passed]: number[][] = [[first], []];
		for (let at = first + 1; at < loading.length && passed.length <= (mayPass ? LOOK_AHEAD : 0); at++) {
			if (isTaken.has(at)) continue;
			const other = items[loading[at].items[0]];
			const isAlike = isPlain(loading[at]) && isSameProduct(item, other) && isNear(boxes[first], boxes[at], heightOf);
			const joins =
				isAlike &&
				(!hasTop(item) || dot(topOf(item), topOf(other)) > ALONG) &&
				continues(boxes[run[run.length - 1]], boxes[at]) &&
				passed.every((step) => coverOf(boxes[at], boxes[step]) <= TOUCHING);
			(joins ? run : passed).push(at);
		}
		return run;
	};

	return loading.flatMap((step, first): Run | Run[] => {
		if (isTaken.has(first)) return [];
		if (!isPlain(step) || !bounds.has(step.items[0])) return { steps: [first] };
		const level = gather(first, (last, next) => isNear(last, next, ({ min }) => min[1]) && coverOf(next, last) < 0.5);
		const outline = unionOf(level.map((at) => boxes[at]));
		const isLevel = level.length > 1 && level.reduce((sum, at) => sum + coverOf(outline, boxes[at]), 0) > COMPACT;
		const steps = isLevel ? level : gather(first, (last, next) => coverOf(next, last) > 1 - CLOSE);
		for (const at of steps) isTaken.add(at);
		if (steps.length === 1) return { steps };
		const isRow = [0, 2].some((axis) => steps.every((at) => sizeOf(boxes[at])[axis] > sizeOf(outline)[axis] / 1.5));
		return { steps, form: !isLevel ? 'stack' : isRow ? 'row' : 'layer' };
	});
}

const heightOf = (bounds: Bounds): number => sizeOf(bounds)[1];

const isNear = (a: Bounds, b: Bounds, measure: (bounds: Bounds) => number): boolean =>
	Math.abs(measure(a) - measure(b)) <= CLOSE * heightOf(a);
