import type { CollisionScene, Settings } from '../collision/scene.js';
import { geometricMix } from '../math/roots.js';
import { product, vec3 } from '../math/vector.js';
import { isFixed, spacingIn } from '../model/container.js';
import type { Layout } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import { ANNEAL_CONFIG } from './config.js';

/** The pressure and temperature at one point of the cooling, and the kernel settings that go with them. */
export interface Conditions {
	/** The side of the cube that each item has to itself. */
	spacing: number;
	/** The energy of one item's share of the container. */
	itemCost: number;
	temperature: number;
	/** The energy gained by placing a unit of worth in a fixed container. Zero if every item must be placed. */
	reward: number;
	/** How much more a newcomer may cost with each try. */
	admissionGrowth: number;
	/** Whether a move must leave its neighbourhood able to come apart. That is costly, and layouts seldom lock. */
	vetoesLocks: boolean;
	/** With the sides as they are, for one item that moves far in each step. */
	descending: Settings;
	/** With the sides as they are. */
	held: Settings;
	/** With the auto sides under pressure. */
	squeezed: Settings;
}

/** `cooled` runs from 0 to 1. It depends on `spacing` and not on a layout, so that layouts can be compared. */
export function conditionsAt(scene: CollisionScene, spacing: number, cooled: number): Conditions {
	const { leastDepth, fullDepth, cacheReach, fixedGap, firstTemperature } = ANNEAL_CONFIG;
	const { container, items, loadFrom } = scene.problem;
	const filling = isFixed(container);
	const depth = filling
		? geometricMix(ANNEAL_CONFIG.firstFillDepth, ANNEAL_CONFIG.lastFillDepth, cooled * cooled)
		: geometricMix(ANNEAL_CONFIG.firstDepth, ANNEAL_CONFIG.lastDepth, cooled);
	const pressure = (2 * depth) / (spacing * spacing);
	const itemCost = pressure * spacing * spacing * spacing;
	const [freeX, freeY, freeZ] = container.limits.map((limit) => Number(limit === Infinity));
	const isOpen = freeX + freeY + freeZ === 3;
	const gap = filling
		? 0
		: (loadFrom === 'top' ? ANNEAL_CONFIG.topGapShare : ANNEAL_CONFIG.gapShare) * depth + (isOpen ? 0 : fixedGap);
	const wallStiffness = isOpen
		? ANNEAL_CONFIG.wallStiffness
		: geometricMix(ANNEAL_CONFIG.wallStiffness, ANNEAL_CONFIG.fixedWallStiffness, cooled);
	const descending = { rough: 1, leastDepth, fullDepth, thickDepth: ANNEAL_CONFIG.thickDepth, wallStiffness, gap };
	const held = { ...descending, cacheReach };
	const meanValue = items.reduce((sum, item) => sum + item.value, 0) / items.length;
	return {
		spacing,
		itemCost,
		temperature: firstTemperature * itemCost * Math.max(0, 1 - cooled),
		reward: filling ? itemCost / meanValue : 0,
		admissionGrowth: cooled < 1 ? ANNEAL_CONFIG.admissionGrowth : ANNEAL_CONFIG.repairGrowth,
		vetoesLocks: loadFrom === 'top' || cooled >= 1,
		descending,
		held,
		squeezed: filling ? held : { ...held, freeX, freeY, freeZ, pressure },
	};
}

/** The spacing of a layout, kept in bounds for flat or sparse ones. */
export function spacingOf({ clearance, container }: Problem, { extent, present }: Layout): number {
	const size = vec3((axis) => extent[axis] + container.padding + clearance);
	const spacing = product(size) > 0 ? spacingIn(size, Math.max(1, present.filter(Boolean).length)) : 0;
	return Math.min(Math.max(spacing, 0.3), 2 + clearance);
}
