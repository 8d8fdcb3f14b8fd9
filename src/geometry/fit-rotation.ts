import { multiply, normalizeQuat, QUARTER_TURNS, type Quat } from '../math/quaternion.js';
import { Random } from '../math/random.js';
import { product, scale, type Vec3, vec3 } from '../math/vector.js';
import { boundsAfter, Calipers } from './calipers.js';
import { SHUFFLES } from './canonical-turn.js';
import { HULL_CONFIG } from './config.js';
import type { Hull } from './convex-hull.js';
import { byScore, descend, polish, type Turns } from './descend.js';
import { smallestBox } from './smallest-box.js';

/**
 * A rotation after which the hull's extents are within `limits` (`Infinity` for an open side), with as small a
 * bounding box as can be found, or `undefined` if none is found.
 */
export function fitRotation(hull: Hull, turns: Turns, limits: Vec3): Quat | undefined {
	// The search always sees the limits as x ≥ z ≥ y, so their order cannot change its outcome.
	const quarterTurns = QUARTER_TURNS.slice(0, turns === 'free' ? 24 : 4);
	const limitsBefore = (turn: number): Vec3 => vec3((axis) => limits[SHUFFLES[turn].from.indexOf(axis)]);
	const turn = quarterTurns.findIndex((_, k) => {
		const [x, y, z] = limitsBefore(k);
		return x >= z && (turns === 'upright' || z >= y);
	});
	const rotation = fitSorted(hull, turns, limitsBefore(turn));
	return rotation && multiply(QUARTER_TURNS[turn], rotation);
}

function fitSorted(hull: Hull, turns: Turns, limits: Vec3): Quat | undefined {
	const allowed = 1 + HULL_CONFIG.fitTolerance;
	const fits = (size: Vec3): boolean => size.every((side, axis) => side <= limits[axis] * allowed);
	const box = smallestBox(hull, turns);
	if (fits(box.size)) return box.rotation;
	const diagonal = Math.sqrt(limits[0] * limits[0] + limits[1] * limits[1] + limits[2] * limits[2]);
	if (box.size[0] > diagonal * allowed || hull.volume > product(scale(limits, allowed))) return undefined;
	if (turns === 'upright' && box.size[1] > limits[1] * allowed) return undefined;

	const calipers = new Calipers(hull);
	const room = scale(limits, 1 / calipers.radius);
	// An upright item's height is settled, and would only hide the other two sides.
	if (turns === 'upright') room[1] = Infinity;
	const crowding = (sides: Vec3): number => Math.max(sides[0] / room[0], sides[1] / room[1], sides[2] / room[2]);
	const crowdingOf = (rotation: Quat): number => crowding(calipers.extents(rotation));

	const random = new Random(0);
	const samples = Array.from({ length: HULL_CONFIG.fitSamples }, () => {
		const sample = random.rotation();
		const turn = turns === 'free' ? sample : normalizeQuat([0, sample[1], 0, sample[3]]);
		const rotation = multiply(turn, box.rotation);
		return { rotation, score: crowdingOf(rotation) };
	});
	const aligned = QUARTER_TURNS.slice(0, turns === 'free' ? 24 : 4).map((turn) => multiply(turn, box.rotation));
	const sampled = samples.sort(byScore).slice(0, HULL_CONFIG.fitDescents);
	const roomiest = [...aligned, ...sampled.map(({ rotation }) => rotation)]
		.map((start) => descend(crowdingOf, start, turns, 0.2, 1e-3))
		// A rough descent ends within a few percent of its minimum.
		.filter(({ score }) => score < 1.05)
		.map((rough) => (rough.score <= 1 ? rough : polish(crowdingOf, rough.rotation, turns, 1e-9)))
		.filter(({ score }) => score <= allowed);

	const tightest = roomiest.map(({ rotation, score }) => {
		const mostCrowding = Math.max(1, score);
		const volumeOf = (candidate: Quat): number => {
			const sides = calipers.extents(candidate);
			// A sheet has some thickness here, so that its area still counts.
			return crowding(sides) > mostCrowding ? Infinity : product(vec3((axis) => sides[axis] + HULL_CONFIG.flatBox));
		};
		return polish(volumeOf, rotation, turns, 1e-5);
	});
	return [...tightest.sort(byScore), ...roomiest].find(({ rotation }) => fits(boundsAfter(hull.points, rotation).size))
		?.rotation;
}
