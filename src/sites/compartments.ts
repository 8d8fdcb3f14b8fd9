// From the triangles of a vessel or a volume to the compartments that items can go into.
import { type Bounds, boxOf, middleOf, sizeOf } from '../geometry/bounds.js';
import { convexHull } from '../geometry/convex-hull.js';
import { OUTSIDE, sampling } from '../kernels/builders.js';
import type { Kernels } from '../kernels/kernels.js';
import { IDENTITY } from '../math/quaternion.js';
import { AXES, add, dot, product, type Vec3, vec3 } from '../math/vector.js';
import { STEPS_PER_CELL } from '../shapes/distance-field.js';
import { withTree } from '../shapes/exact-mesh.js';
import type { ExactMesh, Triangles } from '../shapes/types.js';
import { dropSlivers } from '../shapes/weld.js';
import { aboveDips } from './dips.js';
import { cropGrid, type Grid, gridAround, indicesOf, Lattice, positionOf, SPARE_NODES, stridesOf } from './grid.js';
import { HEADROOM, heldNodes } from './held-space.js';
import { hullBelow, nodesInHull, squareTurn } from './hull.js';
import { openingOf } from './opening.js';
import { exactMeshOf, intoFrame, joinTriangles, type SiteFrame, staticShape } from './static-shape.js';
import type { Compartment } from './types.js';

const COMPARTMENTS = {
	nodes: 160_000,
	/** A model holds nothing if that is less than this share of its hull: any surface has dents. */
	leastShare: 0.01,
};

export interface VesselOrder {
	/** In the scene. */
	triangles: Triangles;
	role: 'vessel' | 'volume';
	/** A typical item's radius. */
	unit: number;
	/** Whether the frame may turn about y to be square to the vessel. */
	mayTurn: boolean;
	/** Of the smallest item, in typical radii cubed. No smaller compartment is of any use. */
	leastVolume: number;
}

export interface Vessel {
	frame: SiteFrame;
	/** The largest first, and of like ones the lowest. None if it holds nothing. */
	compartments: Compartment[];
}

export function findCompartments(
	kernels: Kernels,
	{ triangles, role, unit, mayTurn, leastVolume }: VesselOrder,
): Vessel {
	const turn = mayTurn ? squareTurn(convexHull(triangles.points)) : IDENTITY;
	const frame = { origin: middleOf(boxOf(triangles.points)), turn, unit };
	const mesh = exactMeshOf(kernels, intoFrame(triangles, frame));
	const hull = mesh && convexHull(mesh.points);
	if (!mesh || !hull?.volume) return { frame, compartments: [] };
	if (role === 'volume') return { frame, compartments: insideOf(kernels, mesh) };

	const bounds = boxOf(mesh.points);
	const grid = withHeadroom(gridAround(bounds, COMPARTMENTS.nodes), HEADROOM * Math.min(...sizeOf(bounds)));
	const vessel = sampling(kernels, mesh, grid, ({ flags, distances }) => {
		const cuts = flags(false);
		const unsigned = distances(cuts.map((bits) => bits | OUTSIDE));
		return { lattice: new Lattice(grid, cuts), distances: unsigned, inHull: nodesInHull(grid, hull) };
	});
	const cube = grid.cell * grid.cell * grid.cell;
	const held = heldNodes(vessel);
	const isOpen = vessel.inHull.map((isIn, node) => isIn & ~held[node]);
	const parts = vessel.lattice.components(held).sort((a, b) => b.length - a.length);
	if (parts.reduce((sum, part) => sum + part.length * cube, 0) < COMPARTMENTS.leastShare * hull.volume)
		return { frame, compartments: [] };
	const compartments = parts
		.filter((part, k) => !k || part.length * cube >= leastVolume)
		.map((basin) => {
			const opening = openingOf(vessel.lattice, basin);
			const higher = opening.direction[1] ? aboveDips(vessel.lattice, basin, isOpen) : [];
			const nodes = new Int32Array(basin.length + higher.length);
			nodes.set(basin);
			nodes.set(higher, basin.length);
			for (const node of higher) isOpen[node] = 0;
			const spillsFrom = higher.length
				? boundsNear(grid, basin, bounds).high[1]
				: opening.direction[1]
					? Infinity
					: -Infinity;
			const near = boundsNear(grid, nodes, bounds);
			const membrane = exactMeshOf(kernels, hullBelow(hull, near.high[1]));
			return {
				...enclose(kernels, grid, nodes, near, mesh, membrane),
				...(membrane && { membrane: { mesh: membrane, depth: 0 } }),
				opening: { ...(higher.length ? openingOf(vessel.lattice, nodes) : opening), spillsFrom },
			};
		});
	const sizeClass = ({ volume }: Compartment): number => Math.round((4 * volume) / compartments[0].volume);
	return {
		frame,
		compartments: compartments.toSorted((a, b) => sizeClass(b) - sizeClass(a) || a.bounds.low[1] - b.bounds.low[1]),
	};
}

function withHeadroom({ counts, cell, middle }: Grid, height: number): Grid {
	const layers = Math.ceil(height / cell);
	return { counts: add(counts, [0, layers, 0]), cell, middle: add(middle, [0, (layers * cell) / 2, 0]) };
}

/** A mesh whose edges all pair up has an inside by its winding. Any other must keep out a flood. */
function insideOf(kernels: Kernels, mesh: ExactMesh): Compartment[] {
	const bounds = boxOf(mesh.points);
	const grid = gridAround(bounds, COMPARTMENTS.nodes);
	const flags = sampling(kernels, mesh, grid, (each) => each.flags(mesh.closed));
	const lattice = new Lattice(grid, flags);
	const flooded = lattice.flood(Int16Array.from(lattice.isBorder), new Int16Array(lattice.size));
	const nodes = Int32Array.from(flags.keys()).filter((node) =>
		mesh.closed ? !(flags[node] & OUTSIDE) : flooded[node] < 0,
	);
	const volume = nodes.length * grid.cell * grid.cell * grid.cell;
	if (!nodes.length || (!mesh.closed && volume < dropSlivers(mesh).volume / 2)) return [];
	return [{ ...enclose(kernels, grid, nodes, bounds, mesh), tightBounds: bounds }];
}

function indexBounds({ counts: [nx, ny] }: Grid, nodes: Int32Array): Bounds {
	const indices = new Int32Array(3 * nodes.length);
	nodes.forEach((node, k) => {
		indices[3 * k] = node % nx;
		indices[3 * k + 1] = Math.floor(node / nx) % ny;
		indices[3 * k + 2] = node / (nx * ny);
	});
	return boxOf(indices);
}

/** Up to the next nodes, which are not held, but within the vessel's own bounds. */
function boundsNear(grid: Grid, nodes: Int32Array, outer: Bounds): Bounds {
	const { low, high } = indexBounds(grid, nodes);
	const [from, to] = [positionOf(grid, add(low, [-1, -1, -1])), positionOf(grid, add(high, [1, 0.999, 1]))];
	return {
		low: vec3((axis) => Math.max(from[axis], outer.low[axis])),
		high: vec3((axis) => Math.min(to[axis], outer.high[axis])),
	};
}

/** Gives the nodes a field of their own, which is exact at the walls and the membrane. */
function enclose(
	kernels: Kernels,
	whole: Grid,
	nodes: Int32Array,
	bounds: Bounds,
	mesh: ExactMesh,
	membrane?: Triangles,
): Compartment {
	const taken = indexBounds(whole, nodes);
	const first = vec3((axis) => taken.low[axis] - SPARE_NODES);
	const grid = cropGrid(whole, { low: first, high: vec3((axis) => taken.high[axis] + SPARE_NODES) });
	const strides = stridesOf(grid);
	const own = nodes.map((node) => dot(indicesOf(whole, node), strides) - dot(first, strides));
	const sealed = membrane ? { ...withTree(kernels, joinTriangles([mesh, membrane]), true), closed: false } : mesh;
	const values = sampling(kernels, sealed, grid, ({ flags, distances }) => {
		const marked = flags(false);
		for (const node of own) marked[node] |= OUTSIDE;
		return distances(marked);
	});

	const tightBounds = { low: [...bounds.high] as Vec3, high: [...bounds.low] as Vec3 };
	// The nodes next to the walls tell the most.
	for (const node of own.filter((each) => values[each] <= STEPS_PER_CELL)) {
		const [position, room] = [positionOf(grid, indicesOf(grid, node)), (values[node] * grid.cell) / STEPS_PER_CELL];
		for (const axis of AXES) {
			tightBounds.low[axis] = Math.max(bounds.low[axis], Math.min(tightBounds.low[axis], position[axis] - room));
			tightBounds.high[axis] = Math.min(bounds.high[axis], Math.max(tightBounds.high[axis], position[axis] + room));
		}
	}
	const cells = values.reduce((sum, value) => sum + Math.max(0, Math.min(1, 0.5 + value / STEPS_PER_CELL)), 0);
	const volume = Math.min(cells * grid.cell * grid.cell * grid.cell, product(sizeOf(tightBounds)));
	return { bounds, tightBounds, volume, walls: staticShape(mesh, { ...grid, values }, bounds) };
}
