// Builds a pattern as a person would: copies into a row, rows into a layer, and layers into a stack. Each arrives
// along its axis until it touches, and every second one may be turned and shifted. With half turns, that gives the
// double lattices of Kuperberg and Kuperberg (1990). Nothing overlaps, and what went together so also comes apart.
import { add, subtract, type Vec3, vec3 } from '../../math/vector.js';
import { type Cell, type Member, spanOf, turnMember } from './cell.js';
import type { Frame } from './frames.js';
import type { Gauge } from './gauge.js';
import { type Turn, turnVector } from './turns.js';

/** How every second copy, row or layer differs from the first. */
export interface Repeat {
	turn: Turn;
	/** In periods, across the axis. */
	shift: Vec3;
	/** The period as a multiple of the closest. A wider one lets the next row or layer sink in deeper. */
	stretch: number;
}

/** A cell with how it was made. It is complete after three repeats, but is a pattern of boxes before. */
export interface Pattern extends Cell {
	motif: Member[];
	repeats: Repeat[];
}

export const PLAIN: Repeat = { turn: 0, shift: [0, 0, 0], stretch: 1 };

/** Rows run along x, and layers are stacked along y. */
export const REPEAT_AXES = [0, 2, 1];
/** Beyond the clearance. Each is less than the one before, so that a row can slide along its neighbours. */
const REPEAT_GAPS = [4e-7, 2.5e-7, 1e-7];
/** Beyond the clearance, how far aside a copy must be to slide past a face of another. */
export const SLIDING_GAP = 8e-7;

export function patternOf(gauge: Gauge, frame: Frame, motif: Member[]): Pattern {
	return { frame, motif, members: motif, repeats: [], period: periodOf(gauge, frame, motif, []) };
}

/** The pattern with its next axis measured. */
export function repeated(gauge: Gauge, pattern: Pattern, repeat: Repeat): Pattern {
	const { frame, members, repeats, period } = pattern;
	const level = repeats.length;
	const [axis, endless] = [REPEAT_AXES[level], REPEAT_AXES.slice(0, level)];
	const distance = gauge.clearance + REPEAT_GAPS[level];
	let pitch = Math.max(distance, gauge.reach(pattern, members, axis, endless, distance));
	let all = members;
	if (repeat.turn || repeat.shift.some(Boolean)) {
		const pivot = vec3((k) => (endless.includes(k) ? members[0].at[k] : spanOf(frame, members, k).middle));
		const move = add(
			subtract(pivot, turnVector(repeat.turn, pivot)),
			vec3((k) => repeat.shift[k] * period[k]),
		);
		const seconds = members.map((member) => moved(turnMember(repeat.turn, member), move));
		const up = gauge.reach(pattern, seconds, axis, endless, distance);
		const down = gauge.reach({ ...pattern, members: seconds }, members, axis, endless, distance);
		const doMeet = up + down > -Infinity;
		pitch = Math.max(pitch, up + down);
		const rise = doMeet ? up + (pitch * repeat.stretch - up - down) / 2 : 0;
		const lift = vec3((k) => (k === axis ? rise : 0));
		all = [...members, ...seconds.map((member) => moved(member, lift))];
	}
	const measured = [...endless.map((k) => period[k]), pitch * repeat.stretch];
	return { ...pattern, members: all, repeats: [...repeats, repeat], period: periodOf(gauge, frame, all, measured) };
}

export const rebuilt = (gauge: Gauge, { frame, motif }: Pattern, repeats: Repeat[]): Pattern =>
	repeats.reduce((pattern, repeat) => repeated(gauge, pattern, repeat), patternOf(gauge, frame, motif));

const moved = ({ turn, at }: Member, by: Vec3): Member => ({ turn, at: add(at, by) });

function periodOf({ clearance }: Gauge, frame: Frame, members: Member[], measured: number[]): Vec3 {
	return vec3((axis) => {
		const level = REPEAT_AXES.indexOf(axis);
		return measured[level] ?? spanOf(frame, members, axis).length + clearance + REPEAT_GAPS[level];
	});
}
