// Cuts the patterns that were found for each product to the container.
import type { CollisionScene } from '../../collision/scene.js';
import { bySize } from '../../model/problem.js';
import { type Arrangement, isFirm, uprightContainer } from './arrangement.js';
import { fullestCut } from './cut.js';
import { Gauge } from './gauge.js';
import { singleBlocks, twoBlocks } from './one-product.js';
import type { Pattern } from './repeat.js';
import { severalBlocks } from './several-products.js';
import { tune } from './tune.js';
import { handicapOf, standsFirm, type View, viewsOf } from './views.js';

export interface Copies {
	items: number[];
	/** Densest first. */
	patterns: Pattern[];
}

const ARRANGING = {
	/** How many patterns are tuned, and how many are tried in two blocks or beside other products. */
	tuned: 4,
	combined: 8,
	/** Arrangements returned. */
	kept: 48,
};

/** Best first. Nothing in them overlaps, but they need not stand. */
export function arrangePatterns(scene: CollisionScene, all: Copies[], work: number): Arrangement[] {
	const { problem } = scene;
	const products = all.map(({ items, patterns }) => {
		const gauge = new Gauge(scene, items);
		const viewsIn = (pattern: Pattern): View[] => viewsOf(gauge, pattern);
		return { items, patterns, gauge, viewsIn };
	});
	const inPatterns = new Set(all.flatMap(({ items }) => items));
	const others = bySize(problem).filter((item) => !inPatterns.has(item));
	if (products.length > 1 || others.length) {
		const chosen = products.map(({ items, patterns, viewsIn }) => ({
			items,
			views: withPlain(patterns, patterns).flatMap(viewsIn),
		}));
		return byScore(severalBlocks(scene, chosen, others, work));
	}

	const [{ items, patterns, gauge, viewsIn }] = products;
	const singles = byScore(singleBlocks(scene, items, patterns.flatMap(viewsIn)));
	const patternOf = ({ blocks }: Arrangement): Pattern => blocks[0].pattern;
	const firsts = singles.filter((each, rank) => singles.findIndex((b) => patternOf(b) === patternOf(each)) === rank);
	const views = withPlain(firsts.map(patternOf), patterns).flatMap(viewsIn);
	views.sort((a, b) => handicapOf(problem, a.pattern, a.turns[0]) - handicapOf(problem, b.pattern, b.turns[0]));
	const firm = views.filter(({ pattern, turns }) => standsFirm(pattern, turns[0]));
	const pairs = [firm, ...(firm.length < views.length ? [views] : [])].flatMap((some) => twoBlocks(scene, items, some));
	const arrange = (pattern: Pattern, best: number): Arrangement[] => singleBlocks(scene, items, viewsIn(pattern), best);
	const tuned = firsts
		.filter((each) => patternOf(each).members.length > patternOf(each).motif.length)
		.slice(0, ARRANGING.tuned)
		.flatMap((start) => tune(gauge, start, arrange, () => scene.work < work));
	const best = byScore([...singles, ...pairs, ...tuned]);
	// Plain and firm patterns are the likeliest to stand.
	const firmest = new Set(best.filter(isFirm).slice(0, ARRANGING.kept));
	return best.filter(
		(each, rank) => rank < ARRANGING.kept || patternOf(each).members.length === 1 || firmest.has(each),
	);
}

/** The most copies of the scene's two items that one block has room for. */
export function capacityOf(scene: CollisionScene, patterns: Pattern[]): number {
	const gauge = new Gauge(scene, [0, 1]);
	const { limits } = uprightContainer(scene.problem);
	const views = patterns.flatMap((pattern) => viewsOf(gauge, pattern));
	return views.reduce((most, view) => Math.max(most, fullestCut(view, Infinity, limits)?.count ?? 0), 0);
}

const byScore = (arrangements: Arrangement[]): Arrangement[] => arrangements.sort((a, b) => a.score - b.score);

/** The first few of `ranked`, and the plainest of `all`, which waste the least along the walls. */
function withPlain(ranked: Pattern[], all: Pattern[]): Pattern[] {
	const plainest = [1, 2].flatMap((count) => all.filter(({ members }) => members.length === count).slice(0, 2));
	return [...new Set([...ranked.slice(0, ARRANGING.combined), ...plainest])];
}
