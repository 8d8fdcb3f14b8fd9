// Finds the space that a vessel holds as water would, but with balls in place of drops, so that slats and hand holes do
// not leak. What lies between a floor and a ceiling, as on a shelf, is held too.
import { STEPS_PER_CELL } from '../shapes/distance-field.js';
import type { Lattice } from './grid.js';

const HOLDING = {
	/** Balls double in size from one cell, up to this share of the largest that the vessel's hull has room for. */
	largestBall: 0.6,
	/** A shelf may have gaps for a ball of this many cells. */
	shelfBall: 1.5,
	/** Smaller than this share of the largest compartment, it is a recess or the inside of a handle. */
	leastShelf: 0.1,
	/** A ceiling over less than this share of a basin is a handle, and holds nothing above the rim. */
	leastCover: 0.6,
	/** Distances are told apart in this many steps to a cell. */
	ranksPerCell: 8,
};

/** Labels of the flood. Any other is the layer up to which a basin holds. */
const SPILT = -1;

/** Room above a vessel for the largest ball to roll over its rim, as a share of its least side. */
export const HEADROOM = HOLDING.largestBall / 2;

export interface VesselGrid {
	lattice: Lattice;
	/** To the nearest triangle, without a sign. */
	distances: Int16Array;
	/** 1 for each node within the vessel's convex hull. */
	inHull: Uint8Array;
}

/** 1 for each node that is held. */
export function heldNodes(vessel: VesselGrid): Uint8Array {
	const { lattice, distances, inHull } = vessel;
	const held = new Uint8Array(lattice.size);
	const roomiest = distances.reduce((most, distance, node) => (inHull[node] ? Math.max(most, distance) : most), 0);
	const largest = Math.max(1, Math.floor((HOLDING.largestBall * roomiest) / STEPS_PER_CELL));
	for (let ball = 1; ball < 2 * largest; ball *= 2) addHeld(vessel, basinsFor(vessel, Math.min(ball, largest)), held);
	addHeld(vessel, shelvesOf(vessel, held), held);
	return held;
}

const layerOf = ({ grid: { counts } }: Lattice, node: number): number => Math.floor(node / counts[0]) % counts[1];

/** For each place of a ball's centre, the lowest layer that it must rise to on its way out. -1 if it has none. */
function spillLayers({ lattice, distances }: VesselGrid, ball: number): Int16Array {
	const layers = distances.map((distance, node) => (distance >= ball * STEPS_PER_CELL ? layerOf(lattice, node) : -1));
	return lattice.flood(Int16Array.from(lattice.isBorder), layers);
}

/** Labels the places of a ball's centre. A basin counts if the ball can lie at least half below its rim. */
function basinsFor(vessel: VesselGrid, ball: number): Int16Array {
	const { lattice } = vessel;
	const spills = spillLayers(vessel, ball);
	const isDeep = new Uint8Array(lattice.grid.counts[1]);
	spills.forEach((spill, node) => {
		if (spill - ball > layerOf(lattice, node)) isDeep[spill] = 1;
	});
	return spills.map((spill, node) => {
		if (spill < 0) return 0;
		return isDeep[spill] && spill > layerOf(lattice, node) ? spill - ball : SPILT;
	});
}

/** Labels the places of a small ball's centre that have a floor and a ceiling. */
function shelvesOf(vessel: VesselGrid, basins: Uint8Array): Int16Array {
	const { lattice, inHull } = vessel;
	const [nx, ny] = lattice.grid.counts;
	const spills = spillLayers(vessel, HOLDING.shelfBall);
	const covered = new Uint8Array(lattice.size);
	const columnOf = (node: number): number => node - nx * layerOf(lattice, node);
	for (let column = 0; column < lattice.size; column += (column + 1) % nx ? 1 : 1 + nx * (ny - 1)) {
		const solid = Array.from({ length: ny }, (_, layer) => spills[column + nx * layer] < 0);
		for (let layer = solid.indexOf(true), ceiling = solid.lastIndexOf(true); layer < ceiling; layer++) {
			covered[column + nx * layer] = Number(!solid[layer]) & inHull[column + nx * layer];
		}
	}

	const [rooms, pools] = [lattice.components(covered), lattice.components(basins)];
	const poolAt = new Int32Array(lattice.size).fill(-1);
	for (const [pool, nodes] of pools.entries()) for (const node of nodes) poolAt[node] = pool;
	const areaOf = (nodes: Int32Array): number => new Set(nodes.map(columnOf)).size;
	const largest = [...rooms, ...pools].reduce((most, { length }) => Math.max(most, length), 0);
	const labels = spills.map((spill) => (spill < 0 ? 0 : SPILT));
	for (const room of rooms.filter(({ length }) => length >= HOLDING.leastShelf * largest)) {
		const below = [...new Set(room.map((node) => poolAt[node]))].filter((pool) => pool >= 0);
		if (below.some((pool) => areaOf(room) < HOLDING.leastCover * areaOf(pools[pool]))) continue;
		for (const node of room) labels[node] = ny;
	}
	return labels;
}

/** Spreads the labels from the balls' centres to the walls. Inside and outside meet where a gap is narrowest. */
function addHeld({ lattice, distances, inHull }: VesselGrid, labels: Int16Array, held: Uint8Array): void {
	if (!labels.some((label) => label > 0)) return;
	const step = STEPS_PER_CELL / HOLDING.ranksPerCell;
	const widest = distances.reduce((a, b) => Math.max(a, b));
	for (let node = 0; node < lattice.size; node++) if (lattice.isBorder[node]) labels[node] = SPILT;
	lattice.flood(
		labels,
		distances.map((distance) => (widest - distance) / step),
	);
	for (let node = 0; node < lattice.size; node++) if (labels[node] > layerOf(lattice, node)) held[node] |= inHull[node];
}
