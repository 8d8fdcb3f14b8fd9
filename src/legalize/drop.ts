import type { CollisionScene } from '../collision/scene.js';
import { type Bounds, forNearBounds, gravityFrame, MANY_BOXES } from '../geometry/bounds.js';
import { MinHeap } from '../math/min-heap.js';
import { AXES, scale, type Vec3 } from '../math/vector.js';
import { GAPS } from '../model/gaps.js';

export interface Landing {
	item: number;
	/** An item or a static body. Undefined for the floor. */
	onto?: number;
}

/** In typical radii. */
const SHORT_FALL = 0.02;

/**
 * Lets all items fall straight down at the same speed, until each lands on the floor, on a static body or on one that has landed.
 * An item's fall is the shortest chain of gaps from it to the floor, so this is Dijkstra's algorithm. Items that
 * hook into each other fall together, which dropping them one at a time could not achieve. Returns the landings in order.
 * An item stops short of the one that it lands on by `cushion`, as a share of its radius.
 */
export function drop(scene: CollisionScene, down: Vec3, cushion = 0): Landing[] {
	const items = scene.presentItems;
	const boxes = items.map((item) => scene.triangles.boundsOf(item));
	// Thousands of items in rows are all but at rest, and each has hundreds above and below it that it cannot meet.
	const short = items.length > MANY_BOXES ? fallsOf(scene, down, boxes, SHORT_FALL) : undefined;
	const { falls, landings } = short?.falls.every((fall) => fall <= SHORT_FALL)
		? short
		: fallsOf(scene, down, boxes, Infinity);
	const fallOf = new Map(items.map((item, k) => [item, falls[k]]));
	const lifts = new Map<number | undefined, number>();
	for (const { item, onto } of landings) {
		const fall = fallOf.get(item) as number;
		const lift =
			onto === undefined ? 0 : Math.min(fall, (lifts.get(onto) ?? 0) + cushion * scene.problem.items[item].radius);
		lifts.set(item, lift);
		scene.shift(item, scale(down, fall - lift));
	}
	return landings;
}

/** Right only if no fall is longer than `longest`. */
function fallsOf(
	scene: CollisionScene,
	down: Vec3,
	boxes: Bounds[],
	longest: number,
): { falls: Float64Array; landings: Landing[] } {
	const { axis, bottom, top } = gravityFrame(down);
	const distance = scene.problem.clearance + GAPS.resting;
	const items = scene.presentItems;
	const inLine: number[][] = items.map(() => []);
	const swept = boxes.map(({ low, high }) => ({ low, high: high.with(axis, high[axis] + longest) as Vec3 }));
	const axes = AXES.filter((other) => other !== axis || longest < Infinity);
	forNearBounds(swept, axes, distance, (first, second) => {
		inLine[first].push(second);
		inLine[second].push(first);
	});

	const { site } = scene.problem.container;
	const floor = site
		? -scene.extent[1] / 2 - (site.isBox ? 0 : site.lift + 1)
		: boxes.reduce((lowest, box) => Math.min(lowest, bottom(box)), Infinity);
	const falls = new Float64Array(boxes.map((box) => Math.max(0, bottom(box) - floor)));
	const landed = new Uint8Array(items.length);
	const landings: Landing[] = items.map((item) => ({ item }));
	for (const { index, gap } of scene.statics) {
		items.forEach((item, k) => {
			const fall = scene.triangles.freeTravel(item, index, down, falls[k], gap + GAPS.resting, GAPS.proven);
			if (fall < falls[k]) [falls[k], landings[k].onto] = [fall, index];
		});
	}
	const inOrder: Landing[] = [];
	// An event with an `onto` is only the earliest that the two could meet. Most are never due, and need no sweep.
	const events = new MinHeap<{ key: number; faller: number; onto?: number }>();
	for (const [faller, key] of falls.entries()) events.push({ key, faller });
	for (let event = events.pop(); event; event = events.pop()) {
		const { faller, onto } = event;
		if (landed[faller]) continue;
		if (onto !== undefined) {
			const limit = falls[faller] - falls[onto];
			const gap = scene.triangles.freeTravel(items[faller], items[onto], down, limit, distance, GAPS.proven);
			if (gap === limit) continue;
			falls[faller] = falls[onto] + gap;
			landings[faller].onto = items[onto];
			events.push({ key: falls[faller], faller });
			continue;
		}
		landed[faller] = 1;
		inOrder.push(landings[faller]);
		for (const above of inLine[faller]) {
			if (landed[above] || top(boxes[above]) < bottom(boxes[faller]) - distance) continue;
			const key = falls[faller] + Math.max(0, bottom(boxes[above]) - top(boxes[faller]) - distance);
			if (key < falls[above]) events.push({ key, faller: above, onto: faller });
		}
	}
	return { falls, landings: inOrder };
}
