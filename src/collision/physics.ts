import { AXES, type Vec3 } from '../math/vector.js';
import type { Bindings, Movers } from './bindings.js';
import { type Energy, EXACT } from './energy.js';

/** A point at which two items, or an item and a wall, touch. */
export interface Touch {
	item: number;
	/** Undefined for a wall or the floor. */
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
		call.simulate(
			steps,
			STEP.time,
			STEP.passes,
			friction,
			STEP.reach,
			wallBits(down, hasLid),
			keepsRules,
			keepsContacts,
		);
	}

	/** Of the movers, across gaps of up to `reach`. The lid does not count. */
	touches(down: Vec3, movers: Movers, reach: number): Touch[] {
		const call = this.bindings.use(EXACT, movers);
		const count = call.findTouches(reach, wallBits(down, false));
		const found = new Float32Array(this.bindings.kernels.download(call.foundTouches(), 36 * count));
		return Array.from({ length: count }, (_, k) => {
			const at = 9 * k;
			return {
				item: found[at + 3],
				other: found[at + 7] < 0 ? undefined : found[at + 7],
				point: [found[at], found[at + 1], found[at + 2]],
				normal: [found[at + 4], found[at + 5], found[at + 6]],
				gap: found[at + 8],
			};
		});
	}
}

/** As the kernels number the walls. */
function wallBits(down: Vec3, hasLid: boolean): number {
	const lid = AXES.reduce(
		(bits: number, axis) => bits | (down[axis] ? 1 << (2 * axis + Number(down[axis] < 0)) : 0),
		0,
	);
	return hasLid ? 63 : 63 & ~lid;
}
