import { add, length, normalize, scale, subtract, type Vec3 } from '../../math/vector.js';
import { type Member, sizeOfMember, turnMember } from './cell.js';
import type { Frame } from './frames.js';
import type { Gauge } from './gauge.js';
import { SLIDING_GAP } from './repeat.js';
import { QUARTER_ABOUT_Y, type Turn } from './turns.js';

/** Four copies in the corners of a square, each a quarter turn from the last, drawn together until they touch. */
export function pinwheel(gauge: Gauge, frame: Frame, turn: Turn): Member[] {
	const [width, , depth] = sizeOfMember(frame, { turn, at: [0, 0, 0] });
	const outward: Vec3 = [1, 0, 1];
	const around = (halfSide: number): Member[] => {
		const inset: Vec3 = [-width / 2 - gauge.clearance - SLIDING_GAP, 0, -depth / 2];
		const members = [{ turn, at: add(inset, scale(outward, halfSide)) }];
		while (members.length < 4) members.push(turnMember(QUARTER_ABOUT_Y, members[members.length - 1]));
		return members;
	};
	const [closed, open] = [around(0), around(1)];
	// As the square grows, a neighbour and the copy opposite each move away in a straight line.
	const halfSides = [1, 2].map((other) => {
		const offset = subtract(closed[other].at, closed[0].at);
		const pace = subtract(subtract(open[other].at, open[0].at), offset);
		const distance = gauge.clearance + SLIDING_GAP / 2;
		return gauge.contact(frame, turn, closed[other].turn, offset, normalize(pace), distance) / length(pace);
	});
	return around(Math.max(...halfSides, width / 2, depth / 2));
}
