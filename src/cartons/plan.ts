import { sumOf } from '../api/weights.js';
import type { Layout, Packing } from '../model/layout.js';
import { priceAt } from './pricing.js';
import type { Carton, Stock } from './stock.js';

/** One carton with its contents. */
export interface Load {
	carton: Carton;
	/** The items that it was given, in the order in which its packing numbers them. */
	offered: number[];
	/** Those that are inside. */
	items: number[];
	/** Of its items' boxes, until that has been proven. */
	layout?: Layout;
	packing?: Packing;
}

export interface Plan {
	loads: Load[];
	/** Items that some carton could take, but that are in none. */
	leftOver: number[];
	/** What it is judged by, most important first. Lower is better. */
	score: number[];
}

export function without(items: readonly number[], gone: readonly number[]): number[] {
	const isGone = new Set(gone);
	return items.filter((item) => !isGone.has(item));
}

export const itemsOf = (loads: readonly Load[]): number[] => loads.flatMap((load) => load.items);

export const priceOf = (stock: Stock, loads: readonly Load[]): number =>
	sumOf(loads, ({ carton, items }) => priceAt(carton.tiers, stock.total(items, 'weight')));

/** How many of the carton are still in stock after these loads. */
export const countLeft = (carton: Carton, loads: readonly Load[]): number =>
	carton.count === Infinity ? Infinity : carton.count - loads.filter((load) => load.carton === carton).length;

export function planOf(stock: Stock, wanted: readonly number[], candidates: readonly Load[]): Plan {
	const loads = candidates.filter((load) => load.items.length);
	const leftOver = without(wanted, itemsOf(loads));
	const volume = sumOf(loads, ({ carton }) => carton.volume);
	return { loads, leftOver, score: [stock.total(leftOver, 'worth'), priceOf(stock, loads), loads.length, volume] };
}

export function isBetterPlan(plan: Plan, than: Plan | undefined): boolean {
	if (!than) return true;
	const differs = plan.score.findIndex((value, k) => value !== than.score[k]);
	return differs >= 0 && plan.score[differs] < than.score[differs];
}
