import type { LoadFrom } from '../api/types.js';
import { invert, type Quat } from '../math/quaternion.js';
import { cubeRoot } from '../math/roots.js';
import { AXES, length, product, type Vec3, vec3 } from '../math/vector.js';
import { turnToSorted } from './frame.js';
import type { Site } from './site.js';

/** A box in the solver's frame and units: its fixed and open sides, their cost, its floor, and the ways in. */
export interface Container {
	/** The room for items along each axis, without the padding. Infinity for an open side. */
	limits: Vec3;
	padding: number;
	maxAspect: number;
	/** The longest side that a single item calls for. No side up to this breaks `maxAspect`. */
	forcedSide: number;
	/** The quarter turn to the scene's frame, which says where the floor is. Undefined if it may stand on any side. */
	toScene?: Quat;
	/** How the items must be able to go in. Undefined if they may interlock. */
	loadFrom: LoadFrom | undefined;
	/** Whether every item lies on the floor. Then y is up, and its limit is finite. */
	isOneLayer?: boolean;
	/** For a section of a larger container: 1 for each axis against which no item may leave, as other sections stand there. */
	exitSide?: Vec3;
	/** Whether items must stand without leaning on a wall. */
	isFreestanding?: boolean;
	/** With a site, y is up, and a layout cannot be shifted or turned: its extent is the container's, along fixed sides. */
	site?: Site;
}

/** Items may pass a fixed wall by this share of the container's diagonal: the rounding of single-precision vertices. */
const WALL_TOLERANCE = 2e-6;
/** Neighbours of the longest item add a little to the side that it forces. */
const FORCED_SLACK = 1.01;
/** A container of flat items still has some height, as a share of its diagonal. */
export const THINNEST = 1e-6;

export const isClosed = (container: Container): boolean => container.limits.every(Number.isFinite);

export const openAxes = ({ limits }: Container): number[] => AXES.filter((axis) => limits[axis] === Infinity);

/** The fixed sides, and the given lengths for the open ones. */
export const withFixedSides = ({ limits }: Container, extent: Vec3): Vec3 =>
	vec3((axis) => (limits[axis] < Infinity ? limits[axis] : extent[axis]));

/** The turn to the scene for items of this extent. A container that may stand on any side stands on its largest. */
export const standingTurn = ({ toScene }: Container, extent: Vec3): Quat => toScene ?? invert(turnToSorted(extent));

export function fitsLimits(container: Container, extent: Vec3): boolean {
	const tolerance = WALL_TOLERANCE * length(withFixedSides(container, extent));
	return AXES.every((axis) => extent[axis] <= container.limits[axis] + tolerance);
}

/** The smallest container that is allowed around items of this extent. */
export function containerSize(container: Container, extent: Vec3): Vec3 {
	const { limits, padding, maxAspect, forcedSide } = container;
	const thinnest = THINNEST * length(extent);
	const size = vec3(
		(axis) => (limits[axis] < Infinity ? limits[axis] : Math.max(extent[axis], thinnest)) + 2 * padding,
	);
	const auto = openAxes(container).sort((a, b) => size[a] - size[b]);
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

/** The space open to items in that container. */
export function roomAround(container: Container, extent: Vec3): Vec3 {
	const size = containerSize(container, extent);
	return vec3((axis) => Math.max(extent[axis], size[axis] - 2 * container.padding));
}

export const containerVolume = (container: Container, extent: Vec3): number =>
	product(containerSize(container, extent));

/** The side of the cube that each of `count` items has to itself. */
export const spacingIn = (size: Vec3, count: number): number => cubeRoot(product(size) / count);
