// Measures how closely copies can follow each other, on their exact triangles.
import type { CollisionScene } from '../../collision/scene.js';
import { AXES, add, dot, scale, subtract, type Vec3, vec3 } from '../../math/vector.js';
import { GAPS } from '../../model/gaps.js';
import { type Cell, type Member, poseOf, sizeOfMember } from './cell.js';
import type { Frame } from './frames.js';
import { compose, inverseOf, type Turn, turnVector } from './turns.js';

/** Copies that nest very deeply have so many neighbours that their boxes stand in for them. */
const MOST_IMAGES = 60;
/** The work of looking at a pair, and of looking up its contact. */
const WORK = { pair: 0.4e-6, lookUp: 2.5e-6 };

export class Gauge {
	readonly clearance: number;
	private readonly contacts = new Map<Frame, Map<string, number>>();

	/** It moves the two `copies` about. */
	constructor(
		readonly scene: CollisionScene,
		readonly copies: readonly number[],
	) {
		this.clearance = scene.problem.clearance;
	}

	/**
	 * The shift along an axis at which `arriving`, coming from far above, is `distance` from the cell's members. Both
	 * repeat along the `endless` axes. Any greater shift is clear too. -Infinity if they pass each other.
	 */
	reach(cell: Cell, arriving: Member[], axis: number, endless: readonly number[], distance: number): number {
		const way = vec3((k) => Number(k === axis));
		let reach = -Infinity;
		for (const resting of cell.members) {
			for (const mover of arriving) {
				this.scene.count(WORK.pair);
				const apart = subtract(mover.at, resting.at);
				const touching = touchingOffsets(cell.frame, resting, mover, distance);
				const byBoxes = touching[axis] - apart[axis];
				if (byBoxes <= reach) continue;
				const across = vec3((k) => (k === axis ? 0 : apart[k]));
				const offsets = imagesOf(across, touching, cell.period, endless);
				if (!offsets) reach = byBoxes;
				for (const offset of offsets ?? []) {
					if (reach >= byBoxes - GAPS.laidOut) break;
					const contact = this.contact(cell.frame, resting.turn, mover.turn, offset, way, distance);
					reach = Math.max(reach, contact - apart[axis]);
				}
			}
		}
		return reach;
	}

	/** Whether of every two neighbours in the pattern, one can be drawn off the other along this axis. */
	comesApart({ frame, members, period }: Cell, axis: number): boolean {
		const way = vec3((k) => Number(k === axis));
		const isOver = (lower: Member, upper: Member, offset: Vec3): boolean => {
			const across = vec3((k) => (k === axis ? 0 : offset[k]));
			return this.contact(frame, lower.turn, upper.turn, across, way, GAPS.proven) <= offset[axis];
		};
		return members.every((first, rank) =>
			members.slice(rank).every((second) => {
				const touching = touchingOffsets(frame, first, second, 0);
				const apart = subtract(second.at, first.at);
				const nearest = vec3((k) => Math.min(touching[k], 2.5 * period[k]));
				return (imagesOf(apart, nearest, period, AXES, Infinity) as Vec3[]).every((offset) =>
					dot(offset, offset) === 0 && first === second
						? true
						: isOver(first, second, offset) || isOver(second, first, scale(offset, -1)),
				);
			}),
		);
	}

	/** How far along `way` from `offset` the mover is when, coming back along it, it is `distance` from the other. */
	contact(frame: Frame, resting: Turn, moving: Turn, offset: Vec3, way: Vec3, distance: number): number {
		const { scene, copies } = this;
		// In the frame of the resting copy, one contact serves every turn of the pair.
		const back = inverseOf(resting);
		const [turn, from, along] = [compose(back, moving), turnVector(back, offset), turnVector(back, way)];
		const key = `${turn} ${along} ${from.map((part) => Math.round(part * 1e11))} ${distance}`;
		const known = this.contacts.get(frame) ?? new Map<string, number>();
		scene.count(WORK.lookUp);
		let contact = known.get(key);
		if (contact !== undefined) return contact;

		const afar = frame.size[0] + frame.size[1] + frame.size[2] + 2 * distance + Math.abs(dot(from, along));
		scene.place(copies[0], poseOf(frame, { turn: 0, at: [0, 0, 0] }));
		scene.place(copies[1], poseOf(frame, { turn, at: add(from, scale(along, afar)) }));
		const travel = scene.triangles.freeTravel(copies[1], copies[0], scale(along, -1), 2 * afar, distance, GAPS.proven);
		scene.count(2 * WORK.lookUp);
		contact = travel < 2 * afar ? afar - travel : -Infinity;
		this.contacts.set(frame, known.set(key, contact));
		return contact;
	}
}

/** The offsets along each axis at which two members' boxes are `distance` apart. */
function touchingOffsets(frame: Frame, first: Member, second: Member, distance: number): Vec3 {
	const [a, b] = [sizeOfMember(frame, first), sizeOfMember(frame, second)];
	return vec3((axis) => (a[axis] + b[axis]) / 2 + distance);
}

/** The repeats of an offset that are within `reach`. Undefined if there are too many. */
function imagesOf(
	offset: Vec3,
	reach: Vec3,
	period: Vec3,
	endless: readonly number[],
	most = MOST_IMAGES,
): Vec3[] | undefined {
	let images = [offset];
	for (const axis of AXES) {
		if (!endless.includes(axis)) {
			if (Math.abs(offset[axis]) > reach[axis]) return [];
			continue;
		}
		const first = Math.ceil((-reach[axis] - offset[axis]) / period[axis]);
		const count = Math.floor((reach[axis] - offset[axis]) / period[axis]) - first + 1;
		if (count * images.length > most) return undefined;
		const before = images;
		images = [];
		for (let step = first; step < first + count; step++) {
			for (const image of before) images.push(image.with(axis, offset[axis] + step * period[axis]) as Vec3);
		}
	}
	return images;
}
