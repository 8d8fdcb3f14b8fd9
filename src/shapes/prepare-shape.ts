import { centroidOf } from '../geometry/centroid.js';
import { convexHull } from '../geometry/convex-hull.js';
import { smallestBox } from '../geometry/smallest-box.js';
import type { Kernels } from '../kernels/kernels.js';
import { movePoints, radiusOf } from '../math/points.js';
import { steady } from '../math/steady.js';
import { scale } from '../math/vector.js';
import { SHAPE_CONFIG } from './config.js';
import { buildField, depthNear, distanceAt } from './distance-field.js';
import { findWitnesses, withTree } from './exact-mesh.js';
import { hullPackets, probePackets } from './probes.js';
import { sampleTree } from './sample-tree.js';
import { simplify } from './simplify.js';
import { surfaceSamples } from './surface-samples.js';
import type { PreparedShape, ProxyShape, ShapeSource } from './types.js';
import { dropSlivers, isClosed, weld } from './weld.js';

export interface ProxyDetail {
	/** Nodes in the distance field. */
	nodes: number;
	/** The clearance, in the source's units at its smallest use. */
	clearance: number;
}

/**
 * All that it takes to pack a shape's box and to check a result. Undefined if no triangle has any area. `compact` is for
 * a job with so many triangles that memory counts for more than speed.
 */
export function exactShape(kernels: Kernels, source: ShapeSource, compact = false): PreparedShape | undefined {
	const welded = weld(source);
	const closed = isClosed(welded);
	const { points, corners, strays, volume } = dropSlivers(welded);
	if (!corners.length) return undefined;

	const hull = convexHull(points);
	const { rotation: turn, center, size } = smallestBox(hull, 'free');
	const radius = radiusOf(movePoints(hull.points.slice(), turn, center, 1));
	for (const moved of [points, strays, hull.points]) movePoints(moved, turn, center, radius);
	const cube = radius * radius * radius;
	const mesh = withTree(kernels, { points, corners }, compact);
	return {
		turn,
		center,
		radius,
		half: scale(size, 0.5 / radius),
		solidVolume: volume / cube,
		centroid: centroidOf(mesh.points, mesh.corners),
		hull: { ...hull, volume: hull.volume / cube },
		mesh: { ...mesh, ...findWitnesses(mesh), closed, strays },
		outline: hullPackets(hull, SHAPE_CONFIG.outlinePoints),
	};
}

/** The simplifier must be ready. */
export function proxyShape(kernels: Kernels, { mesh, half, radius }: PreparedShape, detail: ProxyDetail): ProxyShape {
	const light = simplify(mesh);
	const proxy = light === mesh ? mesh : withTree(kernels, light);
	const margin = Math.min(steady(detail.clearance / radius), SHAPE_CONFIG.widestMargin);
	const field = buildField(kernels, proxy, mesh.closed && isClosed(proxy), half, margin, detail.nodes);
	const all = surfaceSamples(proxy, SHAPE_CONFIG.sampleSpacing);
	const exposed = all.filter((point) => distanceAt(field, ...point) > -field.cell);
	const surface = exposed.length ? exposed : all;
	const depths = surface.map((point) => depthNear(field, point));
	return {
		mesh: proxy === mesh ? undefined : proxy,
		field,
		depth: depths.toSorted((a, b) => a - b)[Math.floor(SHAPE_CONFIG.thinShare * depths.length)],
		sampleTree: sampleTree(surface.map((point, k) => [...point, depths[k]])),
		probes: probePackets(field, surface),
	};
}
