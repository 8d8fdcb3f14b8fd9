// Blocks of patterns that stand side by side, or one on another.
import { boxOf, middleOf, sizeOf } from '../../geometry/bounds.js';
import { IDENTITY, invert } from '../../math/quaternion.js';
import { add, pointAt, scale, subtract, type Vec3, vec3 } from '../../math/vector.js';
import { type Container, containerVolume } from '../../model/container.js';
import { sidesAfter } from '../../model/frame.js';
import { GAPS } from '../../model/gaps.js';
import { emptyLayout, type Layout, poseIn, rotationOf, turnLayout } from '../../model/layout.js';
import type { Problem } from '../../model/problem.js';
import { poseOf, sizeOfMember } from './cell.js';
import { type Cut, membersOf, sizeOfCut } from './cut.js';
import { handicapOf, standsFirm, upOf } from './views.js';

/** A cut, and the copies from which it takes its `count`. */
export interface Block extends Cut {
	items: number[];
}

export interface Arrangement {
	/** Along which the blocks follow each other. */
	axis: number;
	blocks: Block[];
	/** The items that are in no pattern, as a last block. */
	rest?: Layout;
	/** As `lossOf` gives it, and that with the handicaps, by which arrangements are ranked. */
	loss: number;
	score: number;
}

/** Of volumes that are equal, the lower box is the steadier. */
const HEIGHT_HANDICAP = 1.5e-3;

export const gapBetween = ({ clearance }: Problem): number => clearance + 4 * GAPS.laidOut;

/** The container with y up. */
export const uprightContainer = ({ container }: Problem): Container => ({
	...container,
	limits: sidesAfter(container.toScene ?? IDENTITY, container.limits),
	toScene: IDENTITY,
});

export function extentOf(problem: Problem, axis: number, sizes: Vec3[]): Vec3 {
	const gap = gapBetween(problem);
	return vec3((k) =>
		sizes.reduce((all, size) => (k === axis ? all + size[k] + gap : Math.max(all, size[k])), k === axis ? -gap : 0),
	);
}

export function arrangementOf(problem: Problem, axis: number, blocks: Block[], rest?: Layout): Arrangement {
	const extent = extentOf(problem, axis, [...blocks.map(sizeOfCut), ...(rest ? [rest.extent] : [])]);
	const loose = rest ? problem.items.reduce((sum, { value }, item) => sum + rest.present[item] * value, 0) : 0;
	const value = blocks.reduce((sum, { items, count }) => sum + count * problem.items[items[0]].value, loose);
	const loss = containerVolume(uprightContainer(problem), extent) / value;
	const handicap = Math.max(...blocks.map(({ pattern, turn }) => handicapOf(problem, pattern, turn)));
	const tallness = extent[1] / (extent[0] + extent[1] + extent[2]);
	return { axis, blocks, rest, loss, score: loss * (handicap + HEIGHT_HANDICAP * tallness) };
}

/** Whether all its copies would stand on a floor. */
export const isFirm = ({ blocks }: Arrangement): boolean =>
	blocks.every(({ pattern, turn }) => standsFirm(pattern, turn));

/** Whether two have the same patterns the same way up, and so would stand or fall alike. */
export const areAlike = (a: Arrangement, b: Arrangement): boolean =>
	a.blocks.length === b.blocks.length &&
	(a.blocks.length === 1 || (a.axis === 1) === (b.axis === 1)) &&
	a.blocks.every(({ pattern, turn }, k) => pattern === b.blocks[k].pattern && upOf(turn) === upOf(b.blocks[k].turn));

/** In the solver's frame. */
export function layoutOf(problem: Problem, { axis, blocks, rest }: Arrangement): Layout {
	const layout = emptyLayout(problem.items.length, [0, 0, 0]);
	const corners: number[] = [];
	const corner: Vec3 = [0, 0, 0];
	const put = (item: number, pose: ArrayLike<number>, from: Vec3): void => {
		poseIn(layout, item).set([...add(pointAt(pose, 0), from), ...rotationOf(pose)]);
		layout.present[item] = 1;
	};
	for (const block of blocks) {
		const { frame } = block.pattern;
		const items = block.items.filter((item) => !layout.present[item]);
		membersOf(block).forEach((member, k) => {
			put(items[k], poseOf(frame, member), corner);
			const [middle, half] = [add(member.at, corner), scale(sizeOfMember(frame, member), 0.5)];
			corners.push(...subtract(middle, half), ...add(middle, half));
		});
		corner[axis] += block.windows[axis].length + gapBetween(problem);
	}
	if (rest) {
		const middle = add(corner, scale(rest.extent, 0.5));
		for (const item of rest.present.keys()) if (rest.present[item]) put(item, poseIn(rest, item), middle);
		corners.push(...corner, ...add(corner, rest.extent));
	}
	const bounds = boxOf(corners);
	const middle = middleOf(bounds);
	const poses = layout.poses.map((entry, at) => entry - (middle[at % 7] ?? 0));
	return turnLayout({ ...layout, poses, extent: sizeOf(bounds) }, invert(problem.container.toScene ?? IDENTITY));
}
