// A falling item can catch on the very tip of another, which holds it in geometry and in nothing else.
import { AXES, add, length, scale, subtract, type Vec3, vec3 } from '../math/vector.js';
import type { Layout } from '../problem/layout.js';
import type { World } from '../problem/world.js';
import { type Bounds, boundsOf, boundsOfAll, sizeOf } from './bounds.js';
import { EXACT_CONFIG } from './config.js';
import { drop, type Landing } from './drop.js';

/** Drops the items. Those that end up perched start again from a little to the side, where there is room for that. */
export function settle(world: World, down: Vec3): void {
	for (let round = 0; ; round++) {
		const start = world.save();
		const landings = drop(world, down);
		if (round === EXACT_CONFIG.nudgeRounds) return;
		const choices = findPerched(world, landings, down)
			.map((landing) => ({ landing, nudges: nudgesOff(world, landing, down, EXACT_CONFIG.nudges) }))
			.filter(({ nudges }) => nudges.length);
		if (!choices.length) return;

		const dropped = world.save();
		world.load(start);
		const walls = boundsOfAll(world);
		const wedged = choices.flatMap(({ landing, nudges }) => (nudge(world, landing.item, nudges, walls) ? [] : landing));
		const freed = wedged.length ? unwedge(world, wedged, dropped, down, walls) : 0;
		if (wedged.length < choices.length || freed) continue;
		world.load(dropped);
		return;
	}
}

/** Makes the first of the shifts for which there is room, if any. */
function nudge(world: World, item: number, shifts: Vec3[], walls: Bounds): boolean {
	const shift = shifts.find((by) => whenShifted(world, item, by, () => hasRoom(world, item, walls)));
	if (shift) world.shift(item, shift);
	return Boolean(shift);
}

/** For items with no room for a nudge, a hair may do. An auto side grows by that much if it must. Returns how many moved. */
function unwedge(world: World, wedged: Required<Landing>[], dropped: Layout, down: Vec3, walls: Bounds): number {
	const before = world.save();
	world.load(dropped);
	const hairs = wedged.map((landing) => nudgesOff(world, landing, down, EXACT_CONFIG.hairNudges));
	world.load(before);
	const slack = vec3((axis) => (world.problem.container.limits[axis] === Infinity ? Infinity : 0));
	const open = { low: subtract(walls.low, slack), high: add(walls.high, slack) };
	return wedged.filter(({ item }, k) => nudge(world, item, hairs[k], open)).length;
}

const fallOf = (world: World, item: number): number => EXACT_CONFIG.perchFall * length(sizeOf(boundsOf(world, item)));

const touchingDistance = ({ problem }: World): number => problem.clearance + 2 * EXACT_CONFIG.restingGap;

function neighboursOf(world: World, item: number): number[] {
	const { items, clearance } = world.problem;
	return world.itemsNear(world.poseOf(item), items[item].radius + clearance, 1.001).filter((other) => other !== item);
}

function whenShifted<T>(world: World, item: number, by: Vec3, test: () => T): T {
	const pose = world.poseOf(item);
	world.shift(item, by);
	const result = test();
	world.place(item, pose);
	return result;
}

function findPerched(world: World, landings: Landing[], down: Vec3): Required<Landing>[] {
	const below = new Set<number>();
	return landings.filter((landing): landing is Required<Landing> => {
		const { item, onto } = landing;
		below.add(item);
		if (onto === undefined) return false;
		const meets = (other: number): boolean =>
			below.has(other) && Boolean(world.call.bodiesWithin(item, other, touchingDistance(world)));
		const isHeld = (): boolean => meets(onto) || neighboursOf(world, item).some(meets);
		return !whenShifted(world, item, scale(down, fallOf(world, item)), isHeld);
	});
}

/** The level shifts with which the item misses its perch, shortest first. A sheet that lies on a sheet has none. */
function nudgesOff(world: World, { item, onto }: Required<Landing>, down: Vec3, shares: number[]): Vec3[] {
	const fall = fallOf(world, item);
	const distance = touchingDistance(world);
	const misses = (): boolean =>
		!world.call.bodiesWithin(item, onto, distance) &&
		world.call.freeTravel(item, onto, ...down, fall, distance, EXACT_CONFIG.provenGap) === fall;
	const sideways = AXES.filter((axis) => !down[axis]).flatMap((axis) =>
		[fall, -fall].map((by) => vec3((other) => (other === axis ? by : 0))),
	);
	return shares
		.flatMap((share) => sideways.map((shift) => scale(shift, share)))
		.filter((shift) => whenShifted(world, item, shift, misses));
}

function hasRoom(world: World, item: number, walls: Bounds): boolean {
	const { low, high } = boundsOf(world, item);
	if (AXES.some((axis) => low[axis] < walls.low[axis] || high[axis] > walls.high[axis])) return false;
	const distance = world.problem.clearance + EXACT_CONFIG.provenGap;
	return !neighboursOf(world, item).some((other) => world.call.bodiesWithin(item, other, distance));
}
