// Finds the dense patterns of one shape, whatever their number and container: a best-first search over rows, layers
// and stacks.
import type { CollisionScene } from '../../collision/scene.js';
import { boundsAfter } from '../../geometry/calipers.js';
import { MinHeap } from '../../math/min-heap.js';
import { IDENTITY } from '../../math/quaternion.js';
import { normalize, product, scale, type Vec3 } from '../../math/vector.js';
import { closestStep } from '../closest-step.js';
import { allowedTurns, roomOf } from './cell.js';
import { closestRepeat, simpleRepeats, usefulTurns } from './choices.js';
import { type Frame, framesOf, type Outline } from './frames.js';
import { Gauge } from './gauge.js';
import { pinwheel } from './pinwheel.js';
import { type Pattern, PLAIN, patternOf, rebuilt, repeated } from './repeat.js';
import { compose, HALF_TURNS, inverseOf, SIDE_ORDERS, TURNS, type Turn } from './turns.js';

export interface Findings {
	/** Densest first. */
	patterns: Pattern[];
	/** Whether more work would find no more. */
	isComplete: boolean;
}

const SEARCH = {
	/** A turn or a shift has to save this share, or the plainer pattern will do. */
	leastGain: 0.003,
	/** How many of its repeats a pattern passes on, besides the plain one. */
	children: 3,
	/** What each further repeat is hoped to leave of the room, and how much later each depth is tried. */
	hope: 0.9,
	delay: { staggered: 1, turned: 1.12, shifted: 1.28 },
	/** A pinwheel may take this share of the room of its four boxes. */
	pinwheel: 0.85,
	/** A pattern that takes this many times the room of the best is not repeated further. */
	hopeless: 1.9,
	/** Patterns kept. Few copies or near walls can favour one that is not the densest. */
	kept: 120,
	/** A direction of nesting gets a frame if a row along it takes at most this share of the boxes' volume. */
	nesting: 0.85,
	tilts: [0.3, 0.3, 0.15, 0.15, 0.08, 0.08, 0.04, 0.04, 0.02, 0.02, 0.01, 0.01, 0.005, 0.005, 0.002],
};

/** Whether every second row or layer is only staggered, or turned too, or shifted by any amount. */
type Depth = keyof typeof SEARCH.delay;

/** For the first two items of the scene, which are copies. */
export function findPatterns(scene: CollisionScene, outline: Outline, work: number): Findings {
	const gauge = new Gauge(scene, [0, 1]);
	const frames = framesOf(scene.problem.items[0], outline, nestingOf(scene, outline));
	const hasWork = (): boolean => scene.work < work;
	const queue = new MinHeap<{ key: number; pattern: Pattern; depth: Depth }>();
	const found = new Map<string, Pattern>();
	const queued = new Set<string>();
	let least = Infinity;
	const add = (pattern: Pattern): void => {
		const [room, level] = [roomOf(pattern), pattern.repeats.length];
		const [sides, order] = signatureOf(pattern);
		least = Math.min(least, room);
		if (!found.has(sides) || (found.get(sides) as Pattern).repeats.length < level) found.set(sides, pattern);
		if (level === 3 || queued.size === queued.add(`${frames.indexOf(pattern.frame)} ${level} ${order}`).size) return;
		const key = room * [SEARCH.hope * SEARCH.hope, SEARCH.hope, 1][level];
		// However large a frame's box is, its copies may nest.
		queue.push({ key: level ? key : 0, pattern, depth: 'staggered' });
		if (pattern.motif.length > 1) return;
		for (const depth of ['turned', 'shifted'] as const) queue.push({ key: key * SEARCH.delay[depth], pattern, depth });
	};

	for (const frame of frames) {
		for (const turn of distinctTurns(frame, SIDE_ORDERS)) add(patternOf(gauge, frame, [{ turn, at: [0, 0, 0] }]));
	}
	for (const frame of frames.filter(({ planes }) => planes.some(({ length }) => length))) {
		const alone = roomOf(patternOf(gauge, frame, [{ turn: 0, at: [0, 0, 0] }]));
		for (const turn of distinctTurns(frame, TURNS)) {
			const wheel = scene.work < work / 4 && patternOf(gauge, frame, pinwheel(gauge, frame, turn));
			if (wheel && roomOf(wheel) < SEARCH.pinwheel * alone && allowedTurns(frame, wheel.members).length) add(wheel);
		}
	}
	for (let next = queue.pop(); next && next.key < SEARCH.hopeless * least && hasWork(); next = queue.pop()) {
		scene.checkpoint();
		for (const child of childrenOf(gauge, next.pattern, next.depth, hasWork)) add(child);
	}
	const patterns = [...found.values()].sort((a, b) => roomOf(a) - roomOf(b));
	const isKept = (pattern: Pattern, rank: number): boolean => rank < SEARCH.kept || pattern.members.length === 1;
	return { patterns: patterns.filter(isKept), isComplete: hasWork() };
}

function childrenOf(gauge: Gauge, pattern: Pattern, depth: Depth, hasWork: () => boolean): Pattern[] {
	const plain = repeated(gauge, pattern, PLAIN);
	const turns = usefulTurns(pattern).filter((turn) => depth === 'shifted' || (depth === 'turned') === turn > 0);
	const tried = turns.flatMap((turn) => {
		if (!hasWork()) return [];
		return depth === 'shifted' ? closestRepeat(gauge, pattern, turn, hasWork) : simpleRepeats(gauge, pattern, turn);
	});
	const gaining = tried
		.filter((child) => roomOf(child) < (1 - SEARCH.leastGain) * roomOf(plain))
		.sort((a, b) => roomOf(a) - roomOf(b))
		.slice(0, SEARCH.children);
	// Rows that sink into each other can be spread into a chequerboard, in whose hollows the next layer lies.
	const spread = (pattern.repeats.length === 1 && depth !== 'shifted' ? gaining.slice(0, 1) : [])
		.filter(({ repeats }) => repeats[1].shift[0] === 0.5)
		.map(({ repeats: [row, layer] }) => rebuilt(gauge, pattern, [{ ...row, stretch: Math.SQRT2 }, layer]));
	return [plain, ...gaining, ...spread];
}

/** Without those that the shape's symmetry makes the same as an earlier one, up to a half turn if `turns` are few. */
function distinctTurns({ symmetries }: Frame, turns: Turn[]): Turn[] {
	const halves = turns === SIDE_ORDERS ? HALF_TURNS : [0];
	const areAlike = (a: Turn, b: Turn): boolean =>
		halves.some((half) => symmetries.includes(compose(inverseOf(compose(half, a)), b)));
	return turns.filter((turn, rank) => !turns.slice(0, rank).some((other) => areAlike(turn, other)));
}

/** The first is equal for patterns that are cut alike after some turn, and the second for those that are as they lie. */
function signatureOf({ frame, members, period }: Pattern): [string, string] {
	const rounded = (value: number): number => Math.round(value * 3e4);
	const sides = period.map((side, axis) => {
		const offsets = members.map(({ at }) => {
			const share = Math.abs(at[axis] - members[0].at[axis]) / side;
			return rounded(side * Math.abs(share - Math.round(share)));
		});
		return `${rounded(side)}:${offsets.sort((a, b) => a - b)}`;
	});
	const size = frame.size.map(rounded).sort((a, b) => a - b);
	const isFree = frame.allowed.every(Boolean);
	const turns = isFree ? '' : allowedTurns(frame, members);
	return [`${size} ${isFree ? sides.toSorted() : sides} ${turns}`, `${sides} ${members.map(({ turn }) => turn)}`];
}

/** The direction in which a row of copies takes the least room, if they nest at all. */
function nestingOf(scene: CollisionScene, { hull }: Outline): Vec3 | undefined {
	const [{ radius, turns }] = scene.problem.items;
	if (turns.freeAxis === 'none') return undefined;
	const [x, y, z] = scale(boundsAfter(hull.points, IDENTITY).size, radius);
	const swept = (step: Vec3): number =>
		Math.abs(step[0]) * y * z + Math.abs(step[1]) * x * z + Math.abs(step[2]) * x * y;
	const nests = (step: Vec3): boolean => swept(step) < SEARCH.nesting * product([x, y, z]);
	const [{ solidVolume, hullVolume }] = scene.problem.items;
	const step = solidVolume < SEARCH.nesting * hullVolume ? closestStep(scene, 0, 1, swept, SEARCH.tilts) : undefined;
	return step && nests(step) ? normalize(step) : undefined;
}
