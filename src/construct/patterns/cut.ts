// The best piece of a pattern for a number of copies and a container.
import { cubeRoot } from '../../math/roots.js';
import { AXES, add, product, type Vec3, vec3 } from '../../math/vector.js';
import { type Container, containerVolume, openAxes } from '../../model/container.js';
import { type Member, roomOf, sizeOfMember, turnMember } from './cell.js';
import type { Pattern } from './repeat.js';
import { sourceAxis, type Turn, turnVector } from './turns.js';
import type { View } from './views.js';
import { countIn, pastStart, type Window } from './windows.js';

export interface Cut {
	pattern: Pattern;
	turn: Turn;
	/** Along the container's axes. */
	windows: Window[];
	/** How many copies it gets, which may be fewer than it holds. */
	count: number;
}

/** A fixed side is taken this share longer, so that exact fits survive the gaps between copies. */
const EXACT_FIT = 1.9e-6;
/** An open side is tried at up to this many periods, if another one can make up for it. */
const MOST_PERIODS = 150;

export const sizeOfCut = ({ windows }: Pick<Cut, 'windows'>): Vec3 => vec3((axis) => windows[axis].length);

export const windowsWithin = ({ rulers }: View, axis: number, limit: number): Window[] =>
	rulers[axis].within(limit * (1 + EXACT_FIT));

/** The cut that holds the most, up to `count`. Of equals, the lowest. */
export function fullestCut(view: View, count: number, limits: Vec3): Cut | undefined {
	const [xs, ys, zs] = AXES.map((axis) => windowsWithin(view, axis, limits[axis]));
	let best: Cut | undefined;
	for (const windows of xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z])))) {
		const held = countIn(windows);
		if (held > (best?.count ?? 0)) best = { pattern: view.pattern, turn: view.turns[0], windows, count: held };
	}
	return best && best.count > count ? shortestCut(view, count, limits, 1) : best;
}

/** The cut for all copies that is shortest along one axis, and within the limits along the others. */
export function shortestCut(view: View, count: number, limits: Vec3, axis: number): Cut | undefined {
	const choices = AXES.map((k) => (k === axis ? [] : windowsWithin(view, k, limits[k])));
	return bestOf(view, count, choices, axis, undefined, Infinity).cut;
}

/** For a container with an open side. Undefined if no cut needs less than `bound`. */
export function smallestCut(
	view: View,
	count: number,
	container: Container,
	bound = Infinity,
): { cut: Cut | undefined; tries: number } {
	const { limits, maxAspect, forcedSide } = container;
	const { rulers, pattern } = view;
	// The axis with the most repeats is solved for, and the others are tried in turn.
	const pitchOf = (axis: number): number => (rulers[axis].layers < Infinity ? Number.MAX_VALUE : rulers[axis].period);
	const [solved] = openAxes(container).sort((a, b) => pitchOf(a) - pitchOf(b));
	const volume = Math.min(bound, 2 * (count * roomOf(pattern) + 4 * product(pattern.frame.size)));
	const flattest = Math.min(...limits, rulers[1].layers * rulers[1].thinnest);
	const longest = Math.max(maxAspect * cubeRoot(volume), Math.sqrt(volume / flattest), 2 * forcedSide);
	const choices = AXES.map((axis) => {
		if (axis === solved) return [];
		if (limits[axis] < Infinity) return windowsWithin(view, axis, limits[axis]);
		return rulers[axis].upTo(longest, Math.min(count, MOST_PERIODS));
	});
	return bestOf(view, count, choices, solved, container, bound);
}

/** Of equal volumes, the one that is nearest to a cube costs the least. */
function costIn(container: Container, size: Vec3): number {
	const sum = size[0] + size[1] + size[2];
	return containerVolume(container, size) * (1 + 1e-4 * (1 - (27 * product(size)) / (sum * sum * sum)));
}

/** By the container's volume, or without one by the length along the `solved` axis. */
function bestOf(
	view: View,
	count: number,
	choices: Window[][],
	solved: number,
	container: Container | undefined,
	bound: number,
): { cut: Cut | undefined; tries: number } {
	const { pattern, rulers } = view;
	const [first, second] = AXES.filter((axis) => axis !== solved);
	const weights = pattern.members.map(() => 0);
	let [least, tries] = [bound, 0];
	let cut: Cut | undefined;
	for (const a of choices[first]) {
		for (const b of choices[second]) {
			let perPeriod = 0;
			for (let k = 0; k < weights.length; k++) perPeriod += weights[k] = a.counts[k] * b.counts[k];
			const shortest = rulers[solved].thinnest + (Math.ceil(count / perPeriod) - 1) * rulers[solved].period;
			tries += 0.02;
			if (!perPeriod || (container && a.length * b.length * shortest >= least)) continue;
			const last = rulers[solved].holding(count, weights);
			if (!last) continue;
			const windows = AXES.map((axis) => (axis === first ? a : axis === second ? b : last));
			const cost = container ? costIn(container, sizeOfCut({ windows })) : last.length;
			tries++;
			if (cost < least) [least, cut] = [cost, { pattern, turn: view.turns[0], windows, count }];
		}
	}
	return { cut: cut && { ...cut, windows: narrowed(view, cut) }, tries };
}

/** Between far walls, one layer may have room for millions. Its longest sides are halved while it holds the copies. */
function narrowed({ rulers }: View, { windows, count }: Cut): Window[] {
	for (let current = windows; ; ) {
		const axes = countIn(current) > 2 * count ? AXES.toSorted((a, b) => current[b].length - current[a].length) : [];
		const halved = axes.flatMap((axis) => {
			const { length } = current[axis];
			const shorter = rulers[axis].within((length + rulers[axis].thinnest) / 2);
			return shorter.filter((window) => window.length < length).map((window) => current.with(axis, window));
		});
		const next = halved.find((each) => countIn(each) >= count);
		if (!next) return current;
		current = next;
	}
}

/** The cut's copies, layer by layer from the floor, with the low corner of its box on the origin. */
export function membersOf({ pattern, turn, windows, count }: Cut): Member[] {
	const { frame, members, period } = pattern;
	const own = AXES.map((axis) => windows[AXES.findIndex((k) => sourceAxis(turn, k) === axis)]);
	const size = sizeOfCut({ windows });
	const middle = vec3((axis) => own[axis].length / 2);
	const all: { member: Member; rank: Vec3 }[] = [];
	members.forEach((member, k) => {
		const sides = sizeOfMember(frame, member);
		const first = vec3((axis) => {
			const past = member.at[axis] - sides[axis] / 2 - own[axis].start;
			return pastStart(past, period[axis]) + sides[axis] / 2 - middle[axis];
		});
		const [across, high, deep] = own.map(({ counts }) => counts[k]);
		const halfHeight = Math.abs(turnVector(turn, sides)[1]) / 2;
		for (let index = 0; index < across * high * deep; index++) {
			const steps = [index % across, Math.floor(index / across) % high, Math.floor(index / across / high)];
			const turned = turnMember(turn, { ...member, at: vec3((axis) => first[axis] + steps[axis] * period[axis]) });
			const at = add(turned.at, [size[0] / 2, size[1] / 2, size[2] / 2]);
			const rank = [at[1] - halfHeight, at[2], at[0]].map((value) => Math.round(value * 1e4)) as Vec3;
			all.push({ member: { ...turned, at }, rank });
		}
	});
	all.sort(({ rank: a }, { rank: b }) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
	return all.slice(0, count).map(({ member }) => member);
}
