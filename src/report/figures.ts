import type { ContainerFigures } from '../api/carton-types.js';
import type { ResolvedCarton } from '../api/check-cartons.js';
import type { PackContainer, PackPose } from '../api/types.js';
import { sumOf } from '../api/weights.js';
import { boundsAfter } from '../geometry/calipers.js';
import { IDENTITY, invert, multiply, rotate } from '../math/quaternion.js';
import { add, scale, subtract, type Vec3 } from '../math/vector.js';
import { givenRotation, type Job } from '../model/state-problem.js';

export function figuresOf(
	{ shapes, uses, weights }: Job,
	{ items, position, rotation = IDENTITY, volume }: PackContainer,
	poses: readonly PackPose[],
	carton?: ResolvedCarton,
): ContainerFigures {
	const solidOf = (item: number): number => {
		const { solidVolume, hull, radius } = shapes[uses[item].source];
		const size = radius * uses[item].scale;
		// Shells that overlap each other would count twice.
		return Math.min(solidVolume, hull.volume) * size * size * size;
	};
	/** From the shape's frame to the container's. */
	const placed = (item: number, point: Vec3): Vec3 => {
		const [use, shape] = [uses[item], shapes[uses[item].source]];
		const local = add(shape.center, scale(point, shape.radius));
		const given = add(use.origin, rotate(givenRotation(use, shape), scale(local, use.scale)));
		return rotate(
			invert(rotation),
			subtract(add(rotate(poses[item].rotation, given), poses[item].translation), position),
		);
	};
	const centerOf = (item: number): Vec3 => placed(item, shapes[uses[item].source].centroid);
	const boundsOf = (item: number): { min: Vec3; max: Vec3 } => {
		const [use, shape] = [uses[item], shapes[uses[item].source]];
		const turn = multiply(invert(rotation), multiply(poses[item].rotation, givenRotation(use, shape)));
		const { center, size } = boundsAfter(shape.hull.points, turn);
		const corner = (side: number): Vec3 =>
			add(placed(item, [0, 0, 0]), scale(add(center, scale(size, side)), shape.radius * use.scale));
		return { min: corner(-0.5), max: corner(0.5) };
	};

	const isWeighed = items.length > 0 && items.every((item) => weights[item] !== undefined);
	const weightOf = (item: number): number => (isWeighed ? (weights[item] as number) : 0);
	const massOf = [weightOf, solidOf].find((each) => sumOf(items, each) > 0) ?? ((): number => 1);
	const moment = items.reduce((sum: Vec3, item) => add(sum, scale(centerOf(item), massOf(item))), [0, 0, 0]);
	return {
		...(carton && { carton: carton.name }),
		...(carton?.cost !== undefined && { cost: carton.cost }),
		...(carton?.maxWeight !== undefined && { maxWeight: carton.maxWeight }),
		...(isWeighed && { weight: sumOf(items, weightOf) }),
		fill: volume > 0 ? sumOf(items, solidOf) / volume : 0,
		...(items.length > 0 && { centerOfMass: scale(moment, 1 / sumOf(items, massOf)) }),
		bounds: items.map(boundsOf),
	};
}
