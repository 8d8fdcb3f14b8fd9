// The one way in which an absent item enters a layout: it tries holes, and may cost more with each try.
import type { CollisionScene } from '../collision/scene.js';
import { constraintsOf } from '../constraints/constraints.js';
import { appendOutside } from '../construct/append.js';
import type { Random } from '../math/random.js';
import { power } from '../math/roots.js';
import { isClosed } from '../model/container.js';
import type { Change } from './accept.js';
import { ANNEAL_CONFIG } from './config.js';
import { giveWay } from './give-way.js';
import { anywhere, mapFreeSpace, type Placement } from './holes.js';
import { makeRoom } from './make-room.js';
import type { Conditions } from './schedule.js';
import { tryMove } from './try-move.js';

/** For each item that is trying to enter, what its next try may cost. A first try may cost 1. */
export type Prices = Map<number, number>;

const isExhausted = (price = 1): boolean => price > ANNEAL_CONFIG.price.most * ANNEAL_CONFIG.price.growth;

function enter(scene: CollisionScene, conditions: Conditions, placement: Placement, price: number): Change | undefined {
	const { container, items } = scene.problem;
	// In a closed container an item must pay for itself.
	const allowed = isClosed(container) ? 0 : price * conditions.itemCost * items[placement.item].radius;
	return tryMove(scene, conditions, { out: [], in: [placement] }, allowed);
}

/**
 * Takes out the items that are at fault, and maps the free space. The hole that each leaves is its best chance. Not so
 * after an `audit`, which sees farther than the veto of a move, and would find the same fault again.
 */
export function evict(scene: CollisionScene, conditions: Conditions, faults: number[], audit: boolean): void {
	const { homeTries, nearReach, price } = ANNEAL_CONFIG;
	const homes = faults.map((item) => ({ item, from: scene.poseOf(item), reach: nearReach }));
	for (const item of faults) scene.remove(item);
	mapFreeSpace(scene, conditions);
	if (audit && conditions.isAudited && constraintsOf(scene.problem).some(({ isTight }) => !isTight)) return;
	for (const home of homes) {
		for (let tries = 0; tries < homeTries && !enter(scene, conditions, home, power(price.growth, tries)); ) tries++;
	}
}

/** In a closed container there is one try. */
export function insert(
	scene: CollisionScene,
	conditions: Conditions,
	random: Random,
	item: number,
	prices: Prices,
	hasWork = (): boolean => true,
): Change | undefined {
	const attempt = (price: number): Change | undefined => enter(scene, conditions, anywhere(scene, random, item), price);
	if (isClosed(scene.problem.container)) return attempt(0);
	const growth = conditions.progress < 1 ? ANNEAL_CONFIG.price.growth : ANNEAL_CONFIG.lastPriceGrowth;
	for (let price = prices.get(item) ?? 1; !isExhausted(price) && hasWork(); ) {
		const change = attempt(price);
		if (change) return change;
		price *= growth;
		prices.set(item, price);
	}
	return undefined;
}

/** Ends the tries of items that are in, or have run out of them. An open side gives way to the latter. */
export function closeInsertions(scene: CollisionScene, conditions: Conditions, random: Random, prices: Prices): void {
	const failed = [...prices.keys()].filter(
		(item) => !scene.present[item] && isExhausted(prices.get(item)) && !giveWay(scene, conditions, random, item),
	);
	if (failed.length && scene.problem.container.site?.trueExtent) makeRoom(scene, scene.save(), failed[0], failed);
	else if (failed.length) appendOutside(scene, failed);
	for (const [item, price] of prices) if (scene.present[item] || isExhausted(price)) prices.delete(item);
}
