// The ways to set a shape square to the axes of a pattern. Each stands for its 24 quarter turns.
import { boundsAfter } from '../../geometry/calipers.js';
import { areaNormal, type Hull } from '../../geometry/convex-hull.js';
import { smallestBox } from '../../geometry/smallest-box.js';
import { movePoints } from '../../math/points.js';
import { IDENTITY, invert, multiply, normalizeQuat, QUARTER_TURNS, type Quat, rotate } from '../../math/quaternion.js';
import { AXES, add, dot, length, normalize, pointAt, product, scale, type Vec3 } from '../../math/vector.js';
import type { ProblemItem } from '../../model/problem.js';
import { sourceAxis, TURNS, type Turn, turnVector } from './turns.js';

/** A rotation of a shape, and which quarter turns of that the item may take. */
export interface Base {
	rotation: Quat;
	allowed: boolean[];
}

export interface Frame extends Base {
	/** Of its box, in the solver's units. */
	size: Vec3;
	center: Vec3;
	/** The quarter turns after which the shape looks as before. */
	symmetries: Turn[];
	/** For each quarter turn, how firmly the shape then stands on the floor, from 0 to 1. */
	footing: number[];
	/** Whether it all but fills its box, so that in a row it cannot roll or topple. */
	isBoxy: boolean;
	/** For each axis, where the vertices lie along it, if that is in a few planes. */
	planes: number[][];
}

/** What patterns need to know of a shape besides its triangles. */
export interface Outline {
	hull: Hull;
	/** All vertices of a light mesh. A dense one is taken to have no symmetry and no flat steps. */
	points: Float64Array | undefined;
}

const FRAMES = {
	/** The hull's largest faces that get a frame, if they have this share of its area. */
	faces: 3,
	faceShare: 0.04,
	/** Points up to this share of the height above the lowest are the shape's foot. */
	foot: 0.005,
	mostPlanes: 6,
	/** The share of its box that a boxy shape's hull fills. */
	boxy: 0.9,
};

/** The quarter turn from one rotation to another, or -1. */
function turnBetween(from: Quat, to: Quat, tolerance: number): Turn {
	const [x, y, z, w] = multiply(to, invert(from));
	return QUARTER_TURNS.findIndex((q) => Math.abs(q[0] * x + q[1] * y + q[2] * z + q[3] * w) > 1 - tolerance);
}

/** The item's own orientations, with those that are quarter turns of each other taken together. */
export function basesOf({ orientations, turns }: ProblemItem): Base[] {
	const bases: Base[] = turns.freeAxis === 'any' ? [{ rotation: IDENTITY, allowed: TURNS.map(() => true) }] : [];
	for (const { rotation } of orientations) {
		let base = bases.find((known) => turnBetween(known.rotation, rotation, 1e-13) >= 0);
		base ??= bases[bases.push({ rotation, allowed: TURNS.map(() => false) }) - 1];
		for (const turn of QUARTER_TURNS.slice(0, turns.quarterTurns)) {
			base.allowed[turnBetween(base.rotation, multiply(turn, rotation), 1e-9)] = true;
		}
	}
	return bases;
}

/** The bases, and those in which the direction of nesting or the normal of a large face is an axis. */
export function framesOf(item: ProblemItem, outline: Outline, nesting: Vec3 | undefined): Frame[] {
	const { hull } = outline;
	const own = basesOf(item);
	const bases = [...own];
	for (const direction of [...(nesting ? [nesting] : []), ...largeFaces(hull)]) {
		for (const base of aligned(item, own, hull, direction)) {
			const isKnown = ({ rotation, allowed }: Base): boolean =>
				turnBetween(rotation, base.rotation, 1e-8) >= 0 && allowed.every((is, turn) => is === base.allowed[turn]);
			if (!bases.some(isKnown)) bases.push(base);
		}
	}
	return bases.map((base) => describe(base, outline, item.radius));
}

function aligned({ turns }: ProblemItem, bases: Base[], hull: Hull, direction: Vec3): Base[] {
	if (turns.freeAxis === 'any') {
		// The shortest turn that brings the direction up, and then the spin with the smallest box.
		const [x, y, z] = scale(direction, direction[1] < 0 ? -1 : 1);
		const upright = normalizeQuat([-z, 0, x, 1 + y]);
		const turned = { ...hull, points: movePoints(hull.points.slice(), upright, [0, 0, 0], 1) };
		return [{ ...bases[0], rotation: multiply(smallestBox(turned, 'upright').rotation, upright) }];
	}
	if (turns.freeAxis === 'none') return [];
	return bases.flatMap(({ rotation }) => {
		const [x, y, z] = rotate(rotation, direction);
		if (Math.abs(y) > 0.02) return [];
		const level = normalize(scale([x, 0, z], x < 0 ? -1 : 1));
		const yaw = normalizeQuat([0, level[2], 0, 1 + level[0]]);
		return [{ rotation: multiply(yaw, rotation), allowed: TURNS.map((turn) => turn < 4) }];
	});
}

/** Their normals, largest first, and only one of those with equal areas, which are likely to be alike. */
function largeFaces(hull: Hull): Vec3[] {
	const faces = new Map<string, Vec3>();
	let whole = 0;
	for (let triangle = 0; triangle < hull.triangles.length / 3; triangle++) {
		const normal = areaNormal(hull, triangle);
		const key = `${normalize(normal).map((part) => Math.round(part * 50 + 0.123))}`;
		faces.set(key, add(faces.get(key) ?? [0, 0, 0], normal));
		whole += length(normal);
	}
	return [...faces.values()]
		.filter((face) => length(face) > FRAMES.faceShare * whole)
		.sort((a, b) => length(b) - length(a))
		.filter((face, rank, all) => !rank || length(face) < 0.9999 * length(all[rank - 1]))
		.slice(0, FRAMES.faces)
		.map(normalize);
}

function describe(base: Base, { hull, points }: Outline, radius: number): Frame {
	const { size, center } = boundsAfter(hull.points, base.rotation);
	const inFrame = (all: Float64Array): Vec3[] => {
		const moved = movePoints(all.slice(), base.rotation, center, 1);
		return Array.from({ length: all.length / 3 }, (_, point) => pointAt(moved, point));
	};
	const [corners, vertices] = [inFrame(hull.points), points && inFrame(points)];
	const footing = new Map<string, number>();
	const footingAfter = (turn: Turn): number => {
		const key = `${turnVector(turn, [1, 2, 3])[1]}`;
		if (!footing.has(key)) footing.set(key, footingOf(corners, turn, size[sourceAxis(turn, 1)]));
		return footing.get(key) as number;
	};
	return {
		...base,
		size: scale(size, radius),
		center: scale(center, radius),
		symmetries: vertices ? symmetriesOf(vertices) : [0],
		footing: TURNS.map(footingAfter),
		isBoxy: hull.volume > FRAMES.boxy * product(size),
		planes: AXES.map((axis) => (vertices ? planesOf(vertices, axis).map((at) => at * radius) : [])),
	};
}

/** How far the foot reaches round the middle of the box, as a share of half its height. */
function footingOf(corners: Vec3[], turn: Turn, height: number): number {
	const foot = corners.map((point) => turnVector(turn, point)).filter(([, y]) => y <= (FRAMES.foot - 0.5) * height);
	const reaches = LEVEL_DIRECTIONS.map((way) => foot.reduce((most, point) => Math.max(most, dot(point, way)), 0));
	return foot.length ? Math.min(1, Math.min(...reaches) / (height / 2 || 1e-9)) : 1;
}

const LEVEL_DIRECTIONS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((z) => (x || z ? [normalize([x, 0, z])] : [])));

/** Compares a sum that is sensitive to every vertex. A mistake only costs the search some of its choices. */
function symmetriesOf(vertices: Vec3[]): Turn[] {
	const sums = TURNS.map((turn) => {
		const pole = turnVector(turn, [0.91, 0.53, 0.29]);
		const apart = (point: Vec3): Vec3 => add(point, pole);
		return vertices.reduce((sum, point) => sum + 1 / (0.1 + dot(apart(point), apart(point))), 0);
	});
	return TURNS.filter((turn) => Math.abs(sums[turn] / sums[0] - 1) < 1e-6);
}

function planesOf(vertices: Vec3[], axis: number): number[] {
	const planes: number[] = [];
	for (const point of vertices) {
		if (planes.some((at) => Math.abs(at - point[axis]) < 1e-6)) continue;
		if (planes.push(point[axis]) > FRAMES.mostPlanes) return [];
	}
	return planes;
}
