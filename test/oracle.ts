// Judges packings with manifold-3d and three.js. It shares no geometry code with the engine.
import Module from 'manifold-3d';
import { Box3, Matrix4, Quaternion, Ray, Vector3 } from 'three';
import { afterAll, expect } from 'vitest';
import { createPacker } from '../src/index.js';

const wasm = await Module();
wasm.setup();

/** Shares of an item's volume and of its diagonal. */
const OVERLAP = 1e-7;
const FALL = 2e-4;
const REPLAY_STEP = 0.02;
/** Touching items are a hair apart: at most this share of the largest one's diagonal. */
const HAIR = 1e-7;
/** A share of the container's diagonal: the rounding of single-precision vertices. */
const WALL = 3e-6;

const solids = new WeakMap();

/** The solid with its sealed cavities filled, which are the shells of negative volume. */
function solidOf(mesh) {
	if (!solids.has(mesh.indices)) solids.set(mesh.indices, new WeakMap());
	const known = solids.get(mesh.indices);
	if (!known.has(mesh.positions)) {
		const given = new wasm.Mesh({ numProp: 3, vertProperties: mesh.positions, triVerts: mesh.indices });
		const shells = new wasm.Manifold(given).decompose();
		known.set(mesh.positions, wasm.Manifold.union(shells.filter((shell) => shell.volume() > 0)));
	}
	return known.get(mesh.positions);
}

/** Frees a manifold after one question. */
function ask(solid, question) {
	const answer = question(solid);
	solid.delete();
	return answer;
}

/** An item at a pose. A mesh that is no solid names a stand-in as `solid`, or `null` to be judged as a surface. */
export class Body {
	constructor(item, { translation, rotation } = { translation: [0, 0, 0], rotation: [0, 0, 0, 1] }) {
		this.item = item;
		this.pose = { translation, rotation };
		this.matrix = new Matrix4().compose(new Vector3(...translation), new Quaternion(...rotation), new Vector3(1, 1, 1));
		if (item.matrix) this.matrix.multiply(new Matrix4().fromArray(item.matrix));
		this.points = Array.from({ length: item.positions.length / 3 }, (_, vertex) =>
			new Vector3().fromArray(item.positions, 3 * vertex).applyMatrix4(this.matrix),
		);
		this.box = new Box3().setFromPoints(this.points);
		this.diagonal = this.box.getSize(new Vector3()).length();
		this.solid = item.solid === null ? undefined : solidOf(item.solid ?? item);
		this.volume = this.solid && this.solid.volume() * Math.abs(this.matrix.determinant());
	}

	moved(direction, distance) {
		const translation = this.pose.translation.map((part, axis) => part + distance * direction[axis]);
		return new Body(this.item, { ...this.pose, translation });
	}

	/** Lengths are in this body's diagonals, as some of manifold's tolerances are absolute. */
	withSolids(other, question) {
		const shrink = new Matrix4().makeScale(1 / this.diagonal, 1 / this.diagonal, 1 / this.diagonal);
		const placed = (body) => body.solid.transform(shrink.clone().multiply(body.matrix).elements);
		return ask(placed(this), (a) => ask(placed(other), (b) => question(a, b)));
	}

	/** The volume in common, as a share of the smaller body's. */
	overlap(other) {
		if (!this.box.intersectsBox(other.box)) return 0;
		const volume = this.withSolids(other, (a, b) => ask(a.intersect(b), (common) => common.volume()));
		return (volume * this.diagonal ** 3) / Math.min(this.volume, other.volume);
	}

	/** The distance between the solids, or `limit` if it is no less. */
	gap(other, limit) {
		if (!this.box.clone().expandByScalar(limit).intersectsBox(other.box)) return limit;
		return this.diagonal * this.withSolids(other, (a, b) => a.minGap(b, limit / this.diagonal));
	}

	get triangles() {
		const { indices = this.points.map((_, vertex) => vertex) } = this.item;
		return Array.from({ length: indices.length / 3 }, (_, k) => [0, 1, 2].map((c) => this.points[indices[3 * k + c]]));
	}

	/** Whether one of its edges passes through a triangle of the other. */
	pierces(other) {
		const [targets, hit] = [other.triangles, new Vector3()];
		return this.triangles.some((corners) =>
			corners.some((from, corner) => {
				const to = corners[(corner + 1) % 3];
				const ray = new Ray(from, to.clone().sub(from).normalize());
				const isBetweenEnds = () => Math.abs(hit.distanceTo(from) / to.distanceTo(from) - 0.5) < 0.5 - 1e-6;
				return targets.some((triangle) => ray.intersectTriangle(...triangle, false, hit) && isBetweenEnds());
			}),
		);
	}

	collides(other) {
		if (this.solid && other.solid) return this.overlap(other) > OVERLAP;
		return this.box.intersectsBox(other.box) && (this.pierces(other) || other.pierces(this));
	}
}

export const bodiesOf = (items, { poses }) => items.map((item, index) => new Body(item, poses[index]));

/** The bodies with no chain of contacts down to the floor. A surface, which a fall could skip, counts as resting. */
export function floatingAmong(bodies, floor, clearance = 0) {
	const hair = HAIR * Math.max(...bodies.map((body) => body.diagonal));
	const fallOf = (body) => FALL * body.diagonal + hair;
	const resting = new Set(bodies.filter((body) => !body.solid || body.box.min.y - floor < fallOf(body)));
	const fallen = new Map(bodies.map((body) => [body, body.moved([0, -1, 0], fallOf(body))]));
	const lands = (above, below) => {
		if (!below.solid) return fallen.get(above).box.intersectsBox(below.box);
		return clearance ? fallen.get(above).gap(below, 2 * clearance) < clearance : fallen.get(above).overlap(below) > 0;
	};
	for (const below of resting) {
		for (const above of bodies) if (!resting.has(above) && lands(above, below)) resting.add(above);
	}
	return [...bodies.keys()].filter((index) => !resting.has(bodies[index]));
}

/** Whether `mover` meets `obstacle` on its way in along `direction`, tried in small steps. */
export function meetsOnTheWay(mover, obstacle, direction) {
	const step = REPLAY_STEP * Math.min(mover.diagonal, obstacle.diagonal);
	const reach = obstacle.box.clone();
	reach.min.sub(mover.box.max).add(mover.points[0]);
	reach.max.sub(mover.box.min).add(mover.points[0]);
	// Only while the boxes overlap is there anything to try.
	const back = new Ray(mover.points[0], new Vector3(...direction).negate());
	const first = reach.containsPoint(back.origin) ? back.origin : back.intersectBox(reach, new Vector3());
	if (!first) return false;
	const stride = Math.max(step, (mover.diagonal + obstacle.diagonal) / 400);
	for (let distance = first.distanceTo(back.origin) + stride / 2; ; distance += stride) {
		if (!reach.containsPoint(back.at(distance, new Vector3()))) return false;
		if (mover.moved(direction, -distance).collides(obstacle)) return true;
	}
}

/** What is wrong with a sequence that should load exactly these items. */
export function loadingFaults(bodies, items, steps, fromTop = false) {
	const faults = [];
	const loaded = [];
	for (const { items: movers, direction, steps: inner } of steps) {
		if (Math.abs(Math.hypot(...direction) - 1) > 1e-6) faults.push(`${movers} has no unit direction`);
		if (fromTop && (movers.length > 1 || direction[1] !== -1)) faults.push(`${movers} does not go straight down`);
		if (movers.length > 1) faults.push(...loadingFaults(bodies, movers, inner ?? []));
		for (const mover of movers) {
			const met = loaded.filter((other) => meetsOnTheWay(bodies[mover], bodies[other], direction));
			if (met.length) faults.push(`${mover} meets ${met} on its way in`);
		}
		loaded.push(...movers);
	}
	if (`${loaded.toSorted()}` !== `${items.toSorted()}`) faults.push(`the sequence loads ${loaded}, not ${items}`);
	return faults;
}

function obeys(rule, rotation) {
	const { elements } = new Matrix4().makeRotationFromQuaternion(new Quaternion(...rotation));
	const isWhole = (entry) => Math.abs(entry - Math.round(entry)) < 1e-6;
	if (Math.abs(Math.hypot(...rotation) - 1) > 1e-9) return false;
	if (rule === 'none') return Math.hypot(...rotation.slice(0, 3)) < 1e-9;
	if (rule === 'upright') return Math.hypot(rotation[0], rotation[2]) < 1e-6;
	return rule === 'free' || elements.every(isWhole);
}

function insideOf({ size: [x, y, z], position }) {
	return new Box3(new Vector3(-x / 2, 0, -z / 2), new Vector3(x / 2, y, z / 2)).translate(new Vector3(...position));
}

/** Every broken promise of a layout, in words. Lengths in `options` are numbers. */
export function faultsOf(items, layout, options = {}) {
	const { clearance = 0, padding = 0, rotation = 'free', loadFrom = options.cartons ? 'top' : 'any' } = options;
	const bodies = bodiesOf(items, layout);
	const faults = [];
	const unplaced = layout.unplaced.map(({ item }) => item);
	const listed = [...layout.containers.flatMap((container) => container.items), ...unplaced];
	if (`${listed.toSorted((a, b) => a - b)}` !== `${[...items.keys()]}`) faults.push('not every item is listed once');

	bodies.forEach((body, index) => {
		if (!obeys(items[index].rotation ?? rotation, body.pose.rotation)) faults.push(`${index} breaks its rotation rule`);
		bodies.slice(0, index).forEach((other, earlier) => {
			if (body.collides(other)) faults.push(`${earlier} and ${index} overlap`);
			else if (clearance && body.gap(other, clearance) < clearance * (1 - 1e-5)) {
				faults.push(`${earlier} and ${index} are within the clearance`);
			}
		});
	});
	for (const container of layout.containers) {
		const inside = insideOf(container);
		const room = inside.clone().expandByScalar(WALL * Math.hypot(...container.size) - padding);
		for (const item of container.items) if (!room.containsBox(bodies[item].box)) faults.push(`${item} is outside`);
		for (const item of unplaced) if (inside.intersectsBox(bodies[item].box)) faults.push(`${item} is not set aside`);
		const own = container.items.map((item) => bodies[item]);
		for (const k of floatingAmong(own, inside.min.y + padding, clearance)) faults.push(`${container.items[k]} floats`);
		if (options.allowInterlock) continue;
		faults.push(...loadingFaults(bodies, container.items, container.loading, loadFrom === 'top'));
	}
	return faults;
}

/** One warm worker and the prepared shapes serve all tests of a file, which is several times cheaper. */
const packer = createPacker({ threads: 1 });
afterAll(() => packer.dispose());

/** Packs, at the least effort unless told otherwise, and expects every promise to hold. */
export async function packJudged(items, options = {}) {
	const result = await packer.packMeshes(items, { effort: 'fast', ...options });
	expect(faultsOf(items, result, options)).toEqual([]);
	return { ...result, ...result.containers[0] };
}

/** The same, and expects every item to be placed. */
export async function packAll(items, options = {}) {
	const result = await packJudged(items, options);
	expect(result.unplaced).toEqual([]);
	return result;
}

export const copies = (count, item) => Array.from({ length: count }, () => ({ ...item }));

/** The item, scaled, turned and moved in the scene by its matrix. */
export function placed(item, { translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = 1 }) {
	const matrix = new Matrix4().compose(
		new Vector3(...translation),
		new Quaternion(...rotation),
		new Vector3().setScalar(scale),
	);
	if (item.matrix) matrix.multiply(new Matrix4().fromArray(item.matrix));
	return { ...item, matrix: matrix.elements };
}
