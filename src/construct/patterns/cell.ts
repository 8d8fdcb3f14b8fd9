// A pattern is a box of copies that repeats along its three axes.
import { multiply, QUARTER_TURNS } from '../../math/quaternion.js';
import { product, subtract, type Vec3 } from '../../math/vector.js';
import type { Frame } from './frames.js';
import { compose, TURNS, type Turn, turnSides, turnVector } from './turns.js';

/** One copy: a quarter turn of the frame, and the middle of its box. */
export interface Member {
	turn: Turn;
	at: Vec3;
}

export interface Cell {
	frame: Frame;
	members: Member[];
	/** Along an axis on which nothing was measured, it is the members' whole length. */
	period: Vec3;
}

/** The volume that each copy takes in an endless pattern. */
export const roomOf = ({ period, members }: Cell): number => product(period) / members.length;

export const sizeOfMember = (frame: Frame, { turn }: Member): Vec3 => turnSides(turn, frame.size);

export const turnMember = (by: Turn, { turn, at }: Member): Member => ({
	turn: compose(by, turn),
	at: turnVector(by, at),
});

/** The turns of the whole after which every member is in an orientation that the item may take. */
export const allowedTurns = (frame: Frame, members: Member[]): Turn[] =>
	TURNS.filter((whole) => members.every(({ turn }) => frame.allowed[compose(whole, turn)]));

export const poseOf = (frame: Frame, { turn, at }: Member): number[] => [
	...subtract(at, turnVector(turn, frame.center)),
	...multiply(QUARTER_TURNS[turn], frame.rotation),
];

/** The middle and the length of the members' boxes along an axis. */
export function spanOf(frame: Frame, members: Member[], axis: number): { middle: number; length: number } {
	let [low, high] = [Infinity, -Infinity];
	for (const member of members) {
		const half = sizeOfMember(frame, member)[axis] / 2;
		[low, high] = [Math.min(low, member.at[axis] - half), Math.max(high, member.at[axis] + half)];
	}
	return { middle: (low + high) / 2, length: high - low };
}
