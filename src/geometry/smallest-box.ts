// The smallest box need only be flush with two edges (O'Rourke 1985), and trying all pairs takes cubic time. As in
// Chang, Gorissen and Melchior's HYBBRID (2011), exact spins about many axes are combined with simplex descents.
import { basisOf, IDENTITY, invert, multiply, type Quat, rotate } from '../math/quaternion.js';
import { add, dot, normalize, pointAt, product, scale, type Vec3 } from '../math/vector.js';
import { bestSpin } from './best-spin.js';
import { boundsAfter, Calipers } from './calipers.js';
import { canonicalTurn } from './canonical-turn.js';
import { HULL_CONFIG } from './config.js';
import { areaNormal, type Hull, triangleAreas } from './convex-hull.js';
import { byScore, descend, polish, type ScoredTurn, type Turns } from './descend.js';

export interface OrientedBox {
	/** Turns the points so that the box is aligned with the axes. */
	rotation: Quat;
	size: Vec3;
	/** The middle of the box, after the rotation. */
	center: Vec3;
}

/**
 * The box of least volume round a hull, or of least area round a flat one. Its sides are sorted x ≥ z ≥ y (x ≥ z when
 * `upright`), and the turned hull is the same however it was turned before, up to the hull's symmetries.
 */
export function smallestBox(hull: Hull, turns: Turns): OrientedBox {
	let rotation = IDENTITY;
	if (hull.points.length > 3) {
		const calipers = new Calipers(hull);
		const areas = triangleAreas(hull);
		const tightest = turns === 'free' ? tightestTurn(hull, areas, calipers) : bestSpin(calipers, [0, 1, 0]);
		rotation = canonicalTurn(hull, areas, tightest, turns);
	}
	return { rotation, ...boundsAfter(hull.points, rotation) };
}

function tightestTurn(hull: Hull, areas: Float64Array, calipers: Calipers): Quat {
	const { tie, squatness, flatBox } = HULL_CONFIG;
	if (areas.length === 0) return bestSpin(calipers, normalize(pointAt(calipers.points, 0)));
	const scoreOf = (rotation: Quat): number => {
		const sides = calipers.extents(rotation);
		return product(sides) * (1 + squatness * (sides[0] + sides[1] + sides[2]));
	};
	const spinAbout = (up: Vec3, roughness = 0): ScoredTurn => {
		const rotation = bestSpin(calipers, up, roughness);
		return { rotation, score: scoreOf(rotation) };
	};
	const normalOf = (triangle: number): Vec3 => normalize(areaNormal(hull, triangle));

	const faces = largestFaces(areas);
	const first = spinAbout(normalOf(faces[0]));
	const sides = calipers.extents(first.rotation);
	const isCuboid = product(scale(sides, calipers.radius)) <= hull.volume * (1 + tie);
	if (isCuboid || sides[1] < flatBox) return first.rotation;

	const normals = distinct(faces.map(normalOf), (a, b) => Math.abs(dot(a, b)) > 1 - 1e-10, faces.length);
	const flush = normals.map((normal) => spinAbout(normal));
	// Directions are laid out in a frame of the shape's own, so the search goes the same way however it was turned.
	const toInput = invert(first.rotation);
	const spread = hemisphere(countFor(hull, HULL_CONFIG.directions)).map((up) => spinAbout(rotate(toInput, up), 0.03));
	const starts = distinct([...flush, ...spread].sort(byScore), sameFrame, countFor(hull, HULL_CONFIG.descents));
	const minima = starts
		.map(({ rotation }) => descend(scoreOf, rotation, 'free', HULL_CONFIG.reach, HULL_CONFIG.roughPrecision))
		.sort(byScore);

	const finalists = distinct(minima, sameFrame, 3).filter(({ score }) => score < 1.01 * minima[0].score);
	const polished = finalists.map((minimum) => {
		const spins = axesOf(minimum.rotation).map((axis) => spinAbout(axis));
		return polish(scoreOf, [minimum, ...spins].sort(byScore)[0].rotation, 'free', 1e-4);
	});
	const best = polished.sort(byScore)[0];

	// A descent only comes near a flush face. Try those that the box touches, exactly.
	calipers.extents(best.rotation);
	const touching = Array.from(calipers.touching);
	const axes = axesOf(best.rotation);
	for (let at = 0; at < hull.triangles.length; at++) {
		const jaw = touching.indexOf(hull.triangles[at]);
		if (jaw < 0) continue;
		const normal = normalOf(Math.floor(at / 3));
		const isNew = normals.every((tried) => Math.abs(dot(tried, normal)) < 1 - 1e-10);
		if (isNew && axes.some((axis) => Math.abs(dot(axis, normal)) > 1 - 1e-5)) {
			normals.push(normal);
			flush.push(spinAbout(normal));
		}
	}
	const bestFlush = flush.sort(byScore)[0];
	if (bestFlush.score <= best.score * (1 + tie)) return bestFlush.rotation;
	return descend(scoreOf, best.rotation, 'free', 1e-3, 1e-8).rotation;
}

/** Hulls with more vertices have more local minima. */
function countFor(hull: Hull, { least, most }: { least: number; most: number }): number {
	return Math.min(most, Math.max(least, Math.round((least * Math.sqrt(hull.points.length / 3)) / 4)));
}

/** Numbers of the largest triangles, largest first. */
function largestFaces(areas: Float64Array): number[] {
	const smallest = areas.toSorted()[Math.max(0, areas.length - HULL_CONFIG.flushFaces)];
	const faces: number[] = [];
	for (let triangle = 0; triangle < areas.length; triangle++) if (areas[triangle] >= smallest) faces.push(triangle);
	faces.sort((a, b) => areas[b] - areas[a]);
	return faces.slice(0, HULL_CONFIG.flushFaces).filter((face, rank) => rank === 0 || areas[face] > 0);
}

/** The box's axes in the frame of the input. */
const axesOf = (rotation: Quat): Vec3[] => basisOf(invert(rotation));

function sameFrame(a: ScoredTurn, b: ScoredTurn): boolean {
	const [x, y, z, w] = multiply(a.rotation, invert(b.rotation));
	const aligned = (p: number, q: number, r: number): boolean =>
		Math.max(Math.abs(p), Math.abs(q), Math.abs(r)) > HULL_CONFIG.sameFrame;
	return (
		aligned(1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w)) &&
		aligned(2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w))
	);
}

/** The first `count` entries that are not the same as an earlier one. */
function distinct<T>(list: T[], same: (a: T, b: T) => boolean, count: number): T[] {
	const kept: T[] = [];
	for (const entry of list) if (kept.length < count && !kept.some((other) => same(entry, other))) kept.push(entry);
	return kept;
}

/** Evenly spread directions with y > 0, along a golden-angle spiral. */
function hemisphere(count: number): Vec3[] {
	const goldenTurn: Quat = [0, 0.9320324238132276, 0, 0.3623748900804801];
	let around: Vec3 = [1, 0, 0];
	return Array.from({ length: count }, (_, k) => {
		const y = (k + 0.5) / count;
		around = rotate(goldenTurn, around);
		return normalize(add(around, [0, y / Math.sqrt(1 - y * y), 0]));
	});
}
