import { cubeRoot } from '../math/roots.js';
import { AXES, length, product, type Vec3, vec3 } from '../math/vector.js';

/** What the container may be, in the solver's frame and units. */
export interface ContainerRule {
	/** The room for items along each axis, without the padding. Infinity for an auto side. */
	limits: Vec3;
	padding: number;
	maxAspect: number;
	/** The longest side that a single item calls for. No side up to this breaks `maxAspect`. */
	forcedSide: number;
}

/** Items may pass a fixed wall by this share of the container's diagonal: the rounding of single-precision vertices. */
const WALL_TOLERANCE = 2e-6;
/** Neighbours of the longest item add a little to the side that it forces. */
const FORCED_SLACK = 1.01;
/** A container of flat items still has some height, as a share of its diagonal. */
const THINNEST = 1e-6;

export const isFixed = (rule: ContainerRule): boolean => rule.limits.every(Number.isFinite);

export function fitsLimits({ limits }: ContainerRule, extent: Vec3): boolean {
	const tolerance = WALL_TOLERANCE * length(vec3((axis) => (limits[axis] < Infinity ? limits[axis] : extent[axis])));
	return AXES.every((axis) => extent[axis] <= limits[axis] + tolerance);
}

/** The smallest container that the rule allows around items of this extent. */
export function containerSize(rule: ContainerRule, extent: Vec3): Vec3 {
	const { limits, padding, maxAspect, forcedSide } = rule;
	const thinnest = THINNEST * length(extent);
	const size = vec3(
		(axis) => (limits[axis] < Infinity ? limits[axis] : Math.max(extent[axis], thinnest)) + 2 * padding,
	);
	const auto = AXES.filter((axis) => limits[axis] === Infinity).sort((a, b) => size[a] - size[b]);
	if (auto.length < 2) return size;
	const longest = size[auto[auto.length - 1]];
	if (longest <= FORCED_SLACK * forcedSide) return size;

	// The shortest auto sides grow until the volume is enough for the longest, or until they equal it.
	const edge = longest / maxAspect;
	const growth = (): number => Math.max(1, (edge * edge * edge) / product(size));
	size[auto[0]] = Math.min(size[auto[0]] * growth(), size[auto[1]]);
	if (auto.length === 3) {
		const factor = Math.sqrt(growth());
		size[auto[0]] *= factor;
		size[auto[1]] *= factor;
	}
	return size;
}

export const containerVolume = (rule: ContainerRule, extent: Vec3): number => product(containerSize(rule, extent));

/** The side of the cube that each of `count` items has to itself. */
export const spacingIn = (size: Vec3, count: number): number => cubeRoot(product(size) / count);
