// Arrangements for items that are all copies of one.
import type { CollisionScene } from '../../collision/scene.js';
import { AXES } from '../../math/vector.js';
import { isClosed, openAxes } from '../../model/container.js';
import { type Arrangement, arrangementOf, type Block, gapBetween, uprightContainer } from './arrangement.js';
import { type Cut, fullestCut, smallestCut, windowsWithin } from './cut.js';
import type { View } from './views.js';
import { countIn } from './windows.js';

/** The work of looking at a view, and at one of its cuts. */
export const CUT_WORK = { view: 25e-6, cut: 1.5e-6 };
/** Cuts are kept within this factor of the best, as that one may fail its proof. */
const RUNNERS_UP = 1.3;
/** Two blocks must save this share against one, unless they hold more. */
const SECOND_BLOCK = 1.005;
const MOST_PERIODS = 400;

/** One block of each view, each way up. `best` is the lowest loss known. */
export function singleBlocks(scene: CollisionScene, items: number[], views: View[], best = Infinity): Arrangement[] {
	const { problem } = scene;
	const container = uprightContainer(problem);
	const value = items.length * problem.items[items[0]].value;
	let least = best;
	let last: { view: View; cut: Cut | undefined } | undefined;
	const cutOf = (view: View): Cut | undefined => {
		if (isClosed(container)) return fullestCut(view, items.length, container.limits);
		// Without a fixed side or a limit on the layers, all views of a pattern have the same cuts.
		if (last?.view.pattern !== view.pattern || openAxes(container).length < 3 || view.rulers[1].layers < Infinity) {
			const { cut, tries } = smallestCut(view, items.length, container, RUNNERS_UP * least * value);
			scene.count(tries * CUT_WORK.cut);
			last = { view, cut };
		}
		const { cut, view: first } = last;
		return cut && { ...cut, windows: view.rulers.map((ruler) => cut.windows[first.rulers.indexOf(ruler)]) };
	};
	return views.flatMap((view) => {
		scene.count(CUT_WORK.view);
		const cut = cutOf(view);
		const found = cut ? view.turns.map((turn) => arrangementOf(problem, 0, [{ ...cut, turn, items }])) : [];
		least = Math.min(least, found[0]?.loss ?? Infinity);
		return found;
	});
}

/** Between fixed walls, a second block of another pattern, or of the same one turned, may use what the first leaves. */
export function twoBlocks(scene: CollisionScene, items: number[], views: View[]): Arrangement[] {
	const { problem } = scene;
	const { limits } = uprightContainer(problem);
	const mayStack = views.every(({ rulers }) => rulers[1].layers === Infinity);
	const axes = AXES.filter((axis) => (axis !== 1 || mayStack) && AXES.every((k) => k === axis || limits[k] < Infinity));
	return axes.flatMap((axis) => {
		const stairs = fullestByLength(scene, items, views, axis);
		const lengthOf = ({ windows }: Block): number => windows[axis].length;
		const room = limits[axis] * (1 + 1e-6) - gapBetween(problem);
		const pairs = stairs.flatMap((first) => {
			const left = items.length - first.count;
			const enough = stairs.find((other) => other.count >= left && lengthOf(first) + lengthOf(other) <= room);
			const second =
				enough ?? (room < Infinity && stairs.findLast((other) => lengthOf(first) + lengthOf(other) <= room));
			if (left <= 0 || !second || second.count > first.count) return [];
			return arrangementOf(problem, axis, [first, { ...second, count: Math.min(left, second.count) }]);
		});
		scene.count(stairs.length * CUT_WORK.view);
		const best = pairs.sort((a, b) => a.score - b.score).slice(0, 1);
		return best.map((pair) => ({ ...pair, score: pair.score * (room < Infinity ? 1 + 1e-4 : SECOND_BLOCK) }));
	});
}

/** Blocks that fill the container across an axis, each longer along it and fuller than the one before. */
function fullestByLength(scene: CollisionScene, items: number[], views: View[], axis: number): Block[] {
	const { limits } = uprightContainer(scene.problem);
	const blocks = views.flatMap((view) => {
		const [first, second] = AXES.filter((k) => k !== axis).map((k) => windowsWithin(view, k, limits[k]));
		const lengths = view.rulers[axis].upTo(limits[axis], Math.min(items.length, MOST_PERIODS));
		scene.count(first.length * second.length * lengths.length * CUT_WORK.cut);
		return first.flatMap((a) =>
			second.flatMap((b) =>
				lengths.flatMap((along): Block[] => {
					const windows = [a, b].toSpliced(axis, 0, along);
					const count = countIn(windows);
					return count < items.length ? [{ pattern: view.pattern, turn: view.turns[0], windows, count, items }] : [];
				}),
			),
		);
	});
	const stairs: Block[] = [];
	const rounded = ({ windows }: Block): number => Math.round(windows[axis].length * 1e5);
	for (const block of blocks.sort((a, b) => rounded(a) - rounded(b) || b.count - a.count)) {
		if (block.count > (stairs.at(-1)?.count ?? 0)) stairs.push(block);
	}
	return stairs;
}
