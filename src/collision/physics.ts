import type { Vec3 } from '../math/vector.js';
import type { Bindings, Movers } from './bindings.js';
import { type Energy, EXACT } from './energy.js';

/** A point at which two items, or an item and a wall, touch. */
export interface Touch {
	item: number;
	/** Undefined for a wall, the floor or a static body. */
	other: number | undefined;
	point: Vec3;
	/** The way in which `item` is pushed. */
	normal: Vec3;
	/** As a share of the smaller item's radius. */
	gap: number;
}

/** The laws under which items move. Lengths are shares of an item's radius, by half of which it falls in unit time. */
export interface World {
	down: Vec3;
	friction: number;
	/** A lid closes every opening. */
	hasLid: boolean;
	/** Whether items turn only as their rules allow. */
	keepsRules: boolean;
	/** Whether items that have plainly moved keep their old contacts. That tells which move, but not where they end. */
	keepsContacts: boolean;
	/** Items stop this far apart. */
	skin: number;
}

/** Steps are this long, and take up to this many passes over contacts that were taken this far ahead. */
export const STEP = { time: 0.06, passes: 48, reach: 0.1 };

/** Rigid-body motion of the items' exact triangles, between the walls of the scene's extent. */
export class Physics {
	constructor(
		private readonly bindings: Bindings,
		private readonly checkpoint: () => void,
	) {}

	/** Must come before the other calls, and again after anything else has moved an item or a wall. */
	stop(): void {
		this.bindings.call.stopAll();
		this.bindings.call.forgetTwins();
	}

	/** The items that are no movers are held where they are. */
	simulate({ down, friction, hasLid, keepsRules, keepsContacts, skin }: World, movers: Movers, steps: number): void {
		this.checkpoint();
		const energy: Energy = { ...EXACT, gap: skin, gravity: down };
		const call = this.bindings.use(energy, movers);
		this.within(down, hasLid, (walls) =>
			call.simulate(steps, STEP.time, STEP.passes, friction, STEP.reach, walls, keepsRules, keepsContacts),
		);
	}

	/** Of the movers, across gaps of up to `reach`. The lid does not count. */
	touches(down: Vec3, movers: Movers, reach: number): Touch[] {
		const call = this.bindings.use(EXACT, movers);
		const count = this.within(down, false, (walls) => call.findTouches(reach, walls));
		const found = new Float32Array(this.bindings.kernels.download(call.foundTouches(), 36 * count));
		const isItem = (body: number): boolean => body >= 0 && body < this.bindings.problem.items.length;
		return Array.from({ length: count }, (_, k) => {
			const at = 9 * k;
			const [body, other, side] = isItem(found[at + 3]) ? [found[at + 3], found[at + 7], 1] : [found[at + 7], -1, -1];
			return {
				item: body,
				other: isItem(other) ? other : undefined,
				point: [found[at], found[at + 1], found[at + 2]],
				normal: [side * found[at + 4], side * found[at + 5], side * found[at + 6]],
				gap: found[at + 8],
			};
		});
	}

	/** Calls `act` with the walls that are there, as the kernels number them. Without a lid there is no membrane either. */
	private within<Result>(down: Vec3, hasLid: boolean, act: (walls: number) => Result): Result {
		const { call, statics, problem } = this.bindings;
		const { site, isFreestanding } = problem.container;
		const axis = down.findIndex(Boolean);
		const [floor, lid] = [down[axis] > 0, down[axis] < 0].map((isHigh) => 1 << (2 * axis + Number(isHigh)));
		const isBox = site?.isBox ?? true;
		const sides = hasLid || (isBox && !isFreestanding) ? 63 & ~floor & ~lid : 0;
		const membranes = hasLid ? [] : statics.filter(({ role }) => role === 'membrane');
		for (const { index } of membranes) call.placeBody(index, false);
		const result = act(sides | (hasLid ? lid : 0) | (isBox ? floor : 0));
		for (const { index } of membranes) call.placeBody(index, true);
		return result;
	}
}
