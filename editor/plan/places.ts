// Says where in the container a step's items go.
import { product } from '../../src/math/vector.js';
import { type PackReport, unitOf } from '../../transforms/report.js';
import { Units } from '../figures.js';
import { type Bounds, coverOf, isSameProduct, overlapOf, sizeOf, unionOf } from './bounds.js';
import { loadsFromFront, type ReportContainer } from './facing.js';
import type { Move } from './moves.js';

/** A gap below this share of the container's side is as good as none. */
const SNUG = 0.04;
/** Neighbours are looked for among this many earlier steps. */
const LOOK_BACK = 300;
/** A vessel that holds less than this share of the box round its space has no corners or flat walls to go by. */
const BOXY = 0.85;
const LONGEST_NAME = 22;
/** By axis, as the view and the printed pictures first show the container, with the front towards +z. */
const WALLS = [['left', 'right'], [], ['back', 'front']];
const BESIDE = [['to the left of', 'to the right of'], [], ['behind', 'in front of']];

interface Placed {
	step: number;
	item: number;
	bounds: Bounds;
}

export function placeOf(moves: readonly Move[], index: number, report: PackReport): string {
	const { container, boxes, items, form } = moves[index];
	const holder = report.containers[container];
	const { size, model, volume } = holder;
	const { clearance, padding, oneLayer } = report.options;
	const own = unionOf(boxes);
	const start = Math.max(0, index - LOOK_BACK);
	const earlier = moves.slice(start, index).flatMap((move, k): Placed[] => {
		if (move.container !== container || move.kind !== 'load') return [];
		return move.boxes.map((bounds, at) => ({ step: start + k, item: move.items[at], bounds }));
	});
	const named = ({ item, step }: Placed): string => {
		const letters = [...report.items[item].name];
		const name = letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join('')}…` : letters.join('');
		return `${name} (step\u00a0${step + 1})`;
	};

	const height = sizeOf(boxes[0])[1];
	const isOnFloor = own.min[1] - padding <= SNUG * Math.min(height, size[1]);
	// On a shelf or up the side of a bowl, an item at about the same height is a neighbour and no support.
	const lower = model || report.obstacles ? earlier.filter(({ bounds }) => isLower(bounds, own)) : earlier;
	const below = isOnFloor || oneLayer ? undefined : supportOf(own, height, lower, clearance);
	const isNested = below && !form && isSameProduct(report.items[below.item], report.items[items[0]]);
	if (isNested && overlapOf(own, below.bounds, 1) > height / 3 && coverOf(own, below.bounds) > 0.8) {
		return `nested in ${named(below)}`;
	}
	const floor = model ? (loadsFromFront(holder) ? 'at the bottom' : 'on the bottom') : 'on the floor';
	const on = isOnFloor ? floor : below ? `on ${named(below)}` : raisedPlace(own.min[1] - padding, holder, report);
	const hasWalls = !model || volume > BOXY * product(size);

	const [x, , z] = size.map((side, axis) => {
		const gaps = [own.min[axis] + side / 2, side / 2 - own.max[axis]];
		const [low, high] = gaps.map((gap) => gap - padding <= SNUG * side);
		const leaning = Math.abs(gaps[0] - gaps[1]) > side / 4 ? WALLS[axis][Number(gaps[0] > gaps[1])] : undefined;
		return { wall: low === high ? undefined : WALLS[axis][Number(high)], isFree: !low && !high, leaning, axis };
	});
	if (x.wall && z.wall)
		return `${on}, ${hasWalls ? `in the ${z.wall} ${x.wall} corner` : `at the ${z.wall} ${x.wall}`}`;
	const free = [x, z].filter(({ isFree }) => isFree);
	const others = earlier.filter((each) => each !== below);
	const beside = free.map(({ axis }) => neighbourOf(own, others, axis, clearance + SNUG * size[axis])).find(Boolean);
	const towards = free.flatMap(({ leaning }) => leaning ?? []).reverse();
	const vague = towards.length ? `towards the ${towards.join(' ')}` : free.length > 0 && 'in the middle';
	const wall = x.wall ?? z.wall;
	const isOpen = !hasWalls || (wall === 'front' && loadsFromFront(holder));
	const side = wall && (isOpen ? `at the ${wall}` : `against the ${wall} wall`);
	const parts = [on, side, beside ? `${beside.words} ${named(beside.placed)}` : vague];
	return parts.filter(Boolean).join(', ');
}

const isLower = (other: Bounds, own: Bounds): boolean =>
	other.max[1] < own.min[1] + sizeOf(own)[1] / 2 || coverOf(own, other) > 0.5;

/** For an item that is neither on the floor nor plainly on another. It may rest on a shelf, a slope or an obstacle. */
function raisedPlace(height: number, container: ReportContainer, report: PackReport): string {
	if (!container.model && !report.obstacles) return 'on the others';
	const up = new Units(report.containers, unitOf(report), report.listUnits?.length).size([height]);
	if (loadsFromFront(container) && !report.obstacles) return `on the shelf ${up} up`;
	return `${up} above the ${container.model ? 'bottom' : 'floor'}`;
}

/** Of the items that reach up to it from below, the one under most of it. Those that rise past its middle come last. */
function supportOf(own: Bounds, height: number, earlier: Placed[], clearance: number): Placed | undefined {
	const reach = own.min[1] - clearance - SNUG * height;
	const rank = ({ bounds }: Placed): number =>
		coverOf(own, bounds) * (bounds.max[1] > own.min[1] + height / 2 ? 0.5 : 1) + SNUG * (bounds.min[1] / own.min[1]);
	return earlier
		.filter(({ bounds }) => bounds.min[1] < own.min[1] && bounds.max[1] >= reach && coverOf(own, bounds) > SNUG / 10)
		.sort((a, b) => rank(b) - rank(a))[0];
}

/** The item that it meets over the largest area along this axis. */
function neighbourOf(
	own: Bounds,
	earlier: Placed[],
	axis: number,
	reach: number,
): { placed: Placed; words: string } | undefined {
	const facing = ({ bounds }: Placed): number =>
		Math.max(0, overlapOf(own, bounds, 1)) * Math.max(0, overlapOf(own, bounds, 2 - axis));
	const [size, middle] = [sizeOf(own), ({ min, max }: Bounds): number => min[axis] + max[axis]];
	const [placed] = earlier
		.filter(({ bounds }) => overlapOf(own, bounds, axis) > -reach && overlapOf(own, bounds, axis) < size[axis] / 3)
		.filter((each) => facing(each) > 0.1 * size[1] * size[2 - axis])
		.sort((a, b) => facing(b) - facing(a));
	return placed && { placed, words: BESIDE[axis][Number(middle(own) > middle(placed.bounds))] };
}
