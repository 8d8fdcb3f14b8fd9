// The oracle's rules for vessels, volumes and obstacles.
import { Matrix4, Quaternion, Vector3 } from 'three';
import { ConvexHull } from 'three/addons/math/ConvexHull.js';
import { afterAll, expect } from 'vitest';
import { createPacker } from '../../src/index.js';
import { Body, loadingFaults, meetsOnTheWay } from '../oracle.js';

/** Of a container's diagonal: a site is taken for a little larger than it is. */
const WALL = 1e-5;
/** Of an item's volume, and of its diagonal. */
const GRAZE = 1e-4;
const FALL = 2e-3;

const bodiesFor = (models = []) => [models].flat().map((model) => new Body(model));

function isInBox({ points }, { size, position, rotation = [0, 0, 0, 1] }, padding) {
	const frame = new Matrix4().compose(new Vector3(...position), new Quaternion(...rotation), new Vector3(1, 1, 1));
	const [toBox, slack] = [frame.invert(), WALL * Math.hypot(...size) - padding];
	return points.every((point) => {
		const { x, y, z } = point.clone().applyMatrix4(toBox);
		return (
			Math.abs(x) <= size[0] / 2 + slack &&
			Math.abs(z) <= size[2] / 2 + slack &&
			Math.abs(y - size[1] / 2) <= size[1] / 2 + slack
		);
	});
}

function isInHull({ points }, vessel) {
	const { faces } = new ConvexHull().setFromPoints(vessel.points);
	return points.every((point) => faces.every((face) => face.distanceToPoint(point) < WALL * vessel.diagonal));
}

/** The share of the item's volume that is in the other's solid. */
const shareIn = (body, other) => (body.overlap(other) * Math.min(body.volume, other.volume)) / body.volume;

export function siteFaults(given, layout, { into, volume, obstacles, clearance = 0, padding = 0 }) {
	const items = layout.copyOf?.map((item) => given[item]) ?? given;
	const bodies = items.map((item, k) => new Body(item, layout.poses[k]));
	const [vessels, volumes, others] = [into, volume, obstacles].map(bodiesFor);
	const solids = [...vessels.map((body) => [body, padding]), ...others.map((body) => [body, clearance])];
	const faults = [];
	layout.containers.forEach((container, k) => {
		const own = container.items.map((item) => [item, bodies[item]]);
		for (const [item, body] of own) {
			if (!isInBox(body, container, padding)) faults.push(`${item} is outside the box`);
			if (vessels[k] && !isInHull(body, vessels[k])) faults.push(`${item} sticks out`);
			if (volumes[k] && shareIn(body, volumes[k]) < 1 - GRAZE) faults.push(`${item} is outside the volume`);
			for (const [other, gap] of [...solids, ...own.filter(([id]) => id < item).map(([, each]) => [each, clearance])]) {
				if (shareIn(body, other) > GRAZE) faults.push(`${item} crosses something`);
				else if (gap && body.gap(other, gap) < 0.999 * gap) faults.push(`${item} is too near something`);
			}
			const fallen = body.moved([0, -1, 0], FALL * body.diagonal);
			const landsOn = ([other, gap]) =>
				other !== body && (gap ? fallen.gap(other, 2 * gap) < gap : fallen.overlap(other) > 0);
			const isOnFloor = volumes[k]
				? shareIn(fallen, volumes[k]) < 1 - 1e-12 || padding
				: !vessels[k] && fallen.box.min.y < container.position[1] + padding;
			if (!isOnFloor && ![...solids, ...own.map(([, each]) => [each, clearance])].some(landsOn))
				faults.push(`${item} floats`);
		}
		faults.push(...loadingFaults(bodies, container.items, container.loading));
		for (const { items: movers, direction } of container.loading) {
			// A site's give is more than the oracle lets pass, so the way is tried a hair inward.
			const isBlocked = (item) => solids.some(([solid]) => meetsOnTheWay(shrunk(bodies[item]), solid, direction));
			if (movers.some(isBlocked)) faults.push(`${movers} has no way in`);
		}
	});
	return faults;
}

function shrunk({ item, pose, box, matrix }) {
	const [middle, factor] = [box.getCenter(new Vector3()).multiplyScalar(2e-4), 1 - 2e-4];
	const smaller = new Matrix4().makeScale(factor, factor, factor).setPosition(middle).multiply(matrix);
	return new Body({ ...item, matrix: smaller.elements }, { ...pose, translation: [0, 0, 0], rotation: [0, 0, 0, 1] });
}

const packer = createPacker({ threads: 1 });
afterAll(() => packer.dispose());

/** Packs at the least effort, expects every promise to hold, and adds the placed items' boxes in the scene. */
export async function packOnSite(items, options) {
	const result = await packer.packMeshes(items, { effort: 'fast', ...options });
	expect(siteFaults(items, result, options)).toEqual([]);
	const inside = result.containers.flatMap((container) => container.items);
	const boxes = inside.map((k) => new Body(items[result.copyOf?.[k] ?? k], result.poses[k]).box);
	return { ...result, boxes, count: inside.length };
}
