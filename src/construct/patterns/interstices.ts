// A grid that falls short of the walls can be parted, so that its slack forms gaps. Where two gaps cross, a copy may fit
// at 45°, as in the best known packings of squares in a square (Göbel, 1979). Every place that a copy could take in
// some such grid is a site, and the most sites that do not collide are an independent set, which annealing finds.

import { shrinkWrap } from '../../collision/item-bounds.js';
import type { CollisionScene } from '../../collision/scene.js';
import { type Bounds, forNearBounds, middleOf, sizeOf } from '../../geometry/bounds.js';
import { multiply, type Quat } from '../../math/quaternion.js';
import { Random } from '../../math/random.js';
import { AXES, product, subtract, type Vec3, vec3 } from '../../math/vector.js';
import { downOf } from '../../model/frame.js';
import { GAPS } from '../../model/gaps.js';
import { emptyLayout, type Layout } from '../../model/layout.js';
import type { Orientation } from '../../model/orientations.js';

const SITES = {
	/** Copies in the plain grid. With more, a few in the gaps are not worth the search. */
	mostInGrid: 130,
	/** The chance of taking a site at the cost of two others. Each further one multiplies it by the same again. */
	backStep: 0.002,
	/** The work of a draw, and of telling one site that another was taken or given up. */
	work: { draw: 2.5e-8, rival: 2e-9, pair: 1e-6 },
};
/** The sine and cosine of 22.5°. */
const EIGHTH_TURN = [0.3826834323650898, 0.9238795325112867];

interface Site {
	pose: number[];
	bounds: Bounds;
}

/** For copies of one item in a closed container. Undefined if no copy fits where two gaps cross. */
export function fillInterstices(scene: CollisionScene, work: number, seed: number): Layout | undefined {
	const { items, container } = scene.problem;
	const sites = sitesOf(scene);
	if (!sites) return undefined;
	const rivals = sites.map((): number[] => []);
	forNearBounds(
		sites.map(({ bounds }) => bounds),
		AXES,
		scene.problem.clearance,
		(first, second) => {
			scene.count(SITES.work.pair);
			if (!collide(scene, sites[first].pose, sites[second].pose)) return;
			rivals[first].push(second);
			rivals[second].push(first);
		},
	);
	const chosen = independentSet(scene, rivals, items.length, work, new Random(seed));
	scene.restart(emptyLayout(items.length, container.limits), 0);
	for (const [item, site] of chosen.entries()) scene.place(item, sites[site].pose);
	shrinkWrap(scene);
	return scene.save();
}

function collide(scene: CollisionScene, first: number[], second: number[]): boolean {
	scene.place(0, first);
	scene.place(1, second);
	return scene.triangles.areWithin(0, 1, scene.problem.clearance + GAPS.laidOut / 2);
}

function sitesOf(scene: CollisionScene): Site[] | undefined {
	const { items, container, clearance } = scene.problem;
	const { limits } = container;
	const [{ orientations, turns }] = items;
	const gap = clearance + 4 * GAPS.laidOut;
	const countsOf = ({ size }: Orientation): Vec3 => vec3((k) => Math.floor((limits[k] + gap) / (size[k] + gap)));
	const plain = orientations.reduce((a, b) => (product(countsOf(b)) > product(countsOf(a)) ? b : a));
	const counts = countsOf(plain);
	if (product(counts) > SITES.mostInGrid) return undefined;

	/** The middles of a row along an axis that is pushed against the low wall, and of one against the high wall. */
	const rowsOf = (side: number, axis: number): number[][] => {
		const count = Math.floor((limits[axis] + gap) / (side + gap));
		const low = Array.from({ length: count }, (_, k) => (side - limits[axis]) / 2 + k * (side + gap));
		return [low, low.map((at) => -at).reverse()];
	};
	const sitesAt = (rotation: Quat, places: (size: Vec3, axis: number) => number[]): Site[] => {
		scene.place(0, [0, 0, 0, ...rotation]);
		const own = scene.triangles.boundsOf(0);
		const [xs, ys, zs] = AXES.map((axis) => places(sizeOf(own), axis));
		return xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => siteAt([x, y, z], rotation, own))));
	};
	const rows = AXES.map((axis) => rowsOf(plain.size[axis], axis));
	const crossings = rows.map(([low, high]) => low.slice(1).map((_, k) => (low[k] + high[k + 1]) / 2));
	const up = downOf(container).findIndex(Boolean);
	const spins = AXES.filter((axis) => turns.freeAxis === 'any' || (turns.freeAxis === 'vertical' && axis === up));
	const shapes = orientations.filter(
		({ size }, rank) =>
			!orientations.slice(0, rank).some((other) => size.every((side, k) => Math.abs(side - other.size[k]) < 1e-6)),
	);
	const turned = spins.flatMap((axis) =>
		shapes.flatMap(({ rotation }) => {
			const spin: Quat = [...vec3((k) => (k === axis ? EIGHTH_TURN[0] : 0)), EIGHTH_TURN[1]];
			const sites = sitesAt(multiply(spin, rotation), (size, k) =>
				k === axis ? rowsOf(size[k], k).flat() : crossings[k],
			);
			const around = sitesAt(plain.rotation, (_, k) => (k === axis ? [rows[k][0][0]] : [rows[k][0][0], rows[k][1][1]]));
			const isInside = ({ bounds }: Site): boolean =>
				AXES.every((k) => Math.max(bounds.high[k], -bounds.low[k]) <= limits[k] / 2 + GAPS.laidOut);
			return sites.length && !around.some(({ pose }) => collide(scene, pose, sites[0].pose))
				? sites.filter(isInside)
				: [];
		}),
	);
	return turned.length ? [...sitesAt(plain.rotation, (_, axis) => rows[axis].flat()), ...turned] : undefined;
}

function siteAt(middle: Vec3, rotation: Quat, own: Bounds): Site {
	const shift = subtract(middle, middleOf(own));
	const moved = (corner: Vec3): Vec3 => vec3((axis) => corner[axis] + shift[axis]);
	return { pose: [...shift, ...rotation], bounds: { low: moved(own.low), high: moved(own.high) } };
}

/** Draws sites, and takes each in place of its rivals by the Metropolis rule. */
function independentSet(
	scene: CollisionScene,
	rivals: number[][],
	enough: number,
	work: number,
	random: Random,
): number[] {
	const [isTaken, blockers] = [new Uint8Array(rivals.length), new Int32Array(rivals.length)];
	let [count, spent] = [0, 0];
	let best: number[] = [];
	const change = (site: number, by: number): void => {
		isTaken[site] += by;
		count += by;
		for (const rival of rivals[site]) blockers[rival] += by;
		spent += SITES.work.rival * rivals[site].length;
	};
	for (let draw = 0; (spent < work || draw < 20 * rivals.length) && best.length < enough; draw++) {
		if (draw % 1e6 === 0) scene.checkpoint();
		spent += SITES.work.draw;
		const site = random.below(rivals.length);
		let losses = isTaken[site] ? Infinity : blockers[site] - 1;
		while (losses > 0 && losses < 3 && random.next() < SITES.backStep) losses--;
		if (losses > 0) continue;
		for (const rival of rivals[site]) if (isTaken[rival]) change(rival, -1);
		change(site, 1);
		if (count > best.length) best = [...isTaken.keys()].filter((each) => isTaken[each]);
	}
	scene.count(spent);
	return best;
}
