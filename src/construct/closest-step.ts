import type { CollisionScene } from '../collision/scene.js';
import { IDENTITY } from '../math/quaternion.js';
import { AXES, add, normalize, scale, type Vec3, vec3 } from '../math/vector.js';
import { GAPS } from '../model/gaps.js';

/** The axes of a box, and the diagonals of its faces and its body. */
const DIRECTIONS = Array.from({ length: 13 }, (_, k) =>
	normalize(vec3((axis) => (Math.floor((k + 14) / 3 ** axis) % 3) - 1)),
);

/**
 * The cheapest step found, in the shape's frame, at which a copy comes to rest on another when it arrives along that
 * step. Its direction is improved by each of `tilts` in turn, in radians.
 */
export function closestStep(
	scene: CollisionScene,
	first: number,
	second: number,
	costOf: (step: Vec3) => number,
	tilts: readonly number[],
): Vec3 {
	const { items, clearance } = scene.problem;
	const afar = 2.1 * items[first].radius + clearance;
	const distance = clearance + GAPS.laidOut;
	scene.place(first, [0, 0, 0, ...IDENTITY]);
	const stepAlong = (direction: Vec3): Vec3 => {
		scene.place(second, [...scale(direction, afar), ...IDENTITY]);
		const travel = scene.triangles.freeTravel(second, first, scale(direction, -1), afar, distance, GAPS.proven);
		return scale(direction, afar - travel);
	};
	const cheapest = (steps: Vec3[]): Vec3 => steps.reduce((a, b) => (costOf(b) < 0.999 * costOf(a) ? b : a));
	let best = cheapest(DIRECTIONS.map(stepAlong));
	// The smallest box of a scanned or tapered item need not follow its axis.
	for (const tilt of tilts) {
		const axis = normalize(best);
		const aside = AXES.filter((k) => Math.abs(axis[k]) < 0.7).flatMap((k) =>
			[tilt, -tilt].map((by) => vec3((other) => (other === k ? by : 0))),
		);
		best = cheapest([best, ...aside.map((shift) => stepAlong(normalize(add(axis, shift))))]);
	}
	return best;
}
