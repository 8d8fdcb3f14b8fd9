import { type Bounds, middleOf, sizeOf } from '../geometry/bounds.js';
import type { Kernels } from '../kernels/kernels.js';
import { movePoints } from '../math/points.js';
import { basisOf, IDENTITY, invert, type Quat } from '../math/quaternion.js';
import { add, length, normalize, scale, subtract, type Vec3, vec3 } from '../math/vector.js';
import { SHAPE_CONFIG } from '../shapes/config.js';
import { distanceAt } from '../shapes/distance-field.js';
import { findWitnesses, withTree } from '../shapes/exact-mesh.js';
import { type Sample, sampleTree } from '../shapes/sample-tree.js';
import { surfaceSamples } from '../shapes/surface-samples.js';
import type { ExactMesh, Triangles } from '../shapes/types.js';
import { dropSlivers, isClosed, weld } from '../shapes/weld.js';
import { clippedTriangles } from './clip.js';
import type { PlacedField, StaticShape } from './types.js';

/** A point `p` of a site is at `turn * p * unit + origin` in the scene. */
export interface SiteFrame {
	origin: Vec3;
	turn: Quat;
	unit: number;
}

const SAMPLES = {
	most: 8000,
	/** The solid is sounded this many cells about a sample. Flat and thick, it is more than `thick` of that deep. */
	reach: 2,
	thick: 0.75,
};

/** To the faces, edges and corners of a cube. */
const SOUNDINGS = Array.from({ length: 27 }, (_, k) =>
	normalize([(k % 3) - 1, (Math.floor(k / 3) % 3) - 1, Math.floor(k / 9) - 1]),
);

export function joinTriangles(parts: readonly Triangles[]): Triangles {
	const points = new Float64Array(parts.reduce((sum, part) => sum + part.points.length, 0));
	const corners = new Uint32Array(parts.reduce((sum, part) => sum + part.corners.length, 0));
	let [first, at] = [0, 0];
	for (const part of parts) {
		points.set(part.points, 3 * first);
		for (const corner of part.corners) corners[at++] = first + corner;
		first += part.points.length / 3;
	}
	return { points, corners };
}

/** Triangles of the scene in a site's frame, welded. */
export function intoFrame({ points, corners }: Triangles, { origin, turn, unit }: SiteFrame): Triangles {
	const [x, y, z] = basisOf(invert(turn)).map((column) => scale(column, 1 / unit));
	return weld({ positions: points, indices: corners, origin, stretch: [x, y, z] });
}

/** Undefined if no triangle has any area. */
export function exactMeshOf(kernels: Kernels, welded: Triangles): ExactMesh | undefined {
	const { points, corners, strays } = dropSlivers(welded);
	if (!corners.length) return undefined;
	const mesh = withTree(kernels, { points, corners });
	return { ...mesh, ...findWitnesses(mesh), closed: isClosed(welded), strays };
}

/** Beyond its grid, a lower bound. */
export function distanceIn(field: PlacedField, point: Vec3): number {
	const local = subtract(point, field.middle);
	const beyond = length(
		vec3((axis) => Math.max(0, Math.abs(local[axis]) - ((field.counts[axis] - 1) * field.cell) / 2)),
	);
	return Math.max(distanceAt(field, ...local), beyond || -Infinity);
}

/** `bounds` are those of the space that items may take. */
export function staticShape(mesh: ExactMesh, field: PlacedField, bounds: Bounds): StaticShape {
	const reach = Math.max(SAMPLES.reach * field.cell, SHAPE_CONFIG.soundingReach);
	const exposed = samplesWithin(mesh, bounds).flatMap((point): Sample[] => {
		const around = SOUNDINGS.map((way) => distanceIn(field, add(point, scale(way, reach))));
		const isExposed = Math.max(...around) > 0 && distanceIn(field, point) > -field.cell;
		return isExposed ? [[...point, Math.max(0, -Math.min(...around))]] : [];
	});
	const depths = exposed.map(([, , , depth]) => depth).sort((a, b) => a - b);
	const depth = depths[Math.floor(SHAPE_CONFIG.thinShare * depths.length)] ?? reach;
	const thin = exposed.filter((sample) => sample[3] < SAMPLES.thick * reach);
	return {
		mesh,
		field,
		depth: depth < SAMPLES.thick * reach ? depth : Infinity,
		...(thin.length && { sampleTree: sampleTree(thin) }),
	};
}

function samplesWithin(mesh: Triangles, bounds: Bounds): Vec3[] {
	// A floor that lies in the container's own needs no samples.
	const inset = vec3((axis) => 1e-4 * sizeOf(bounds)[axis]);
	const clipped = clippedTriangles(mesh, { low: add(bounds.low, inset), high: subtract(bounds.high, inset) });
	const [middle, radius] = [middleOf(bounds), length(sizeOf(bounds)) / 2];
	movePoints(clipped.points, IDENTITY, middle, radius);
	const spacing = Math.max(SHAPE_CONFIG.sampleSpacing / radius, 1 / Math.sqrt(SAMPLES.most));
	return surfaceSamples(dropSlivers(clipped), spacing, SAMPLES.most).map((point) => add(middle, scale(point, radius)));
}
