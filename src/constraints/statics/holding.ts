// An item that stands in the finished packing may lean on, or be weighed down by, one that goes in after it.
import type { PackStep } from '../../api/types.js';
import type { Touch } from '../../collision/physics.js';
import { add, cross, dot, normalize, scale, subtract, type Vec3, vec3 } from '../../math/vector.js';
import { type Bearing, type Burden, centroidAt } from './bearing.js';
import { STATICS } from './config.js';

/** The search for forces makes this many passes, and has found them if it leaves this share of the weight. */
const BALANCE = { passes: 200, residue: 0.04 };

/** Marks the steps that have to be held until a later one. */
export function markHolds(bearing: Bearing, steps: PackStep[]): PackStep[] {
	const { scene, down } = bearing;
	const stepOf: number[] = [];
	steps.forEach(({ items }, index) => {
		for (const item of items) stepOf[item] = index;
	});
	const stepFor = (item: number | undefined): number => (item === undefined ? -1 : stepOf[item]);
	const own = scene.problem.items.map(({ mass }, item) => bearing.burdenOf(item, mass));
	const burdens = [...own];
	let touching: Touch[][] | undefined;

	/** The first step from `now` on after which the item stays, with what lies directly on it now. */
	const staysFrom = (item: number, now: number): number => {
		const below = bearing.supports[item].filter(({ on }) => stepFor(on) <= now);
		if (bearing.holds(item, below, burdens[item])) return now;
		touching ??= byItem(scene.physics.touches(down, 'all', STATICS.gaps.leaning), own.length);
		const touches = touching[item];
		const later = [...new Set([now, ...touches.map(({ other }) => Math.max(now, stepFor(other)))])].sort(
			(a, b) => a - b,
		);
		const staysAfter = (step: number): boolean =>
			isBalanced(
				bearing,
				item,
				burdens[item],
				touches.filter(({ other }) => stepFor(other) <= step),
			);
		return later.slice(0, -1).find(staysAfter) ?? later[later.length - 1];
	};

	const heldUntil: number[] = [];
	return steps.map((step, now) => {
		const disturbed = new Set(step.items);
		for (const item of step.items) {
			const below = bearing.supports[item].filter(({ on }) => stepFor(on) <= now);
			bearing.passOn(item, below, own[item], burdens);
			for (const { on } of below) if (on !== undefined && !(heldUntil[on] > now)) disturbed.add(on);
		}
		const until = Math.max(...[...disturbed].map((item) => staysFrom(item, now)));
		for (const item of step.items) heldUntil[item] = until;
		return until > now ? { ...step, holdUntil: until } : step;
	});
}

/** Each item's touches, with the normals turned towards it. */
function byItem(touches: Touch[], count: number): Touch[][] {
	const lists = Array.from({ length: count }, (): Touch[] => []);
	for (const touch of touches) {
		const { item, other, normal } = touch;
		lists[item].push(touch);
		if (other !== undefined) lists[other].push({ ...touch, item: other, other: item, normal: scale(normal, -1) });
	}
	return lists;
}

/**
 * Whether forces within the touches' friction cones balance the burden (Wang and Hauser, 2019), by coordinate descent.
 * Only touches from below have friction, or any item between two walls could be said to be wedged there.
 */
function isBalanced(
	{ scene, down, level }: Bearing,
	item: number,
	[force, byX, byZ]: Burden,
	touches: Touch[],
): boolean {
	const centroid = centroidAt(scene, item);
	const pivot = vec3((axis) => (axis === level[0] ? byX / force : axis === level[1] ? byZ / force : centroid[axis]));
	const wrenches = touches.flatMap(({ point, normal }) => {
		const lever = scale(subtract(point, pivot), 2 / scene.problem.items[item].radius);
		const u = normalize(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
		const slips: Vec3[] = [u, cross(normal, u)].flatMap((way) => [way, scale(way, -1)]);
		const isRough = -dot(normal, down) >= STATICS.leastUpward;
		const edges = isRough ? slips.map((way) => add(normal, scale(way, STATICS.friction))) : [normal];
		return edges.map((edge) => [...edge, ...cross(lever, edge)]);
	});
	const inner = (a: number[], b: number[]): number =>
		a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] + a[4] * b[4] + a[5] * b[5];
	const [left, forces] = [[...down, 0, 0, 0], wrenches.map(() => 0)];
	for (let pass = 0; pass < BALANCE.passes; pass++) {
		wrenches.forEach((wrench, k) => {
			const change = Math.max(-forces[k], -inner(left, wrench) / inner(wrench, wrench));
			forces[k] += change;
			if (change) for (let at = 0; at < 6; at++) left[at] += change * wrench[at];
		});
		if (inner(left, left) < BALANCE.residue * BALANCE.residue) return true;
	}
	return false;
}
