// The paper's experiments on its own method: Tables 1, 2 and 5.

import { table } from '../markdown.js';
import { fixedMethod, packerMethod, RAW, rawMethod, type Variant } from './methods.js';
import { ABLATIONS, COUNTS, FIXED, type PublishedMetrics, SET_NAMES, SQUEEZE } from './published.js';
import { beside, mean, percent, spread } from './tables.js';
import type { Figures, Trials } from './trials.js';

function metricCells(runs: Figures[], published: PublishedMetrics, at: number): Record<string, string> {
	return {
		'Density %': beside(percent(runs, 'density'), published.density[at]),
		'Efficiency %': beside(percent(runs, 'packingEfficiency'), published.efficiency[at]),
		'Solid in hull %': beside(percent(runs, 'solidHullDensity'), published.hull[at]),
		'Utilisation %': beside(percent(runs, 'utilisation'), published.utilisation[at]),
		Hollowness: beside(mean(runs, 'hollowness').toFixed(2), published.hollowness[at], 2),
		'Mesh intersections': beside(mean(runs, 'intersections').toFixed(1), 0, 0),
	};
}

export async function squeezeTable(trials: Trials): Promise<string> {
	const rows = [];
	for (const set of SET_NAMES) {
		for (const count of trials.plan.counts) {
			const runs = await trials.of(RAW, set, count);
			const [published, at] = [SQUEEZE[set], COUNTS.indexOf(count)];
			rows.push({
				Set: set,
				N: count,
				Volume: beside(mean(runs, 'volume').toFixed(1), published.volume[at]),
				...metricCells(runs, published, at),
				'Box overlap %': beside(percent(runs, 'boxOverlapRate'), published.overlap[at]),
				Squeezes: mean(runs, 'squeezes').toFixed(1),
			});
		}
	}
	return table(rows);
}

export async function fixedTable(trials: Trials): Promise<string> {
	const rows = [];
	for (const set of SET_NAMES) {
		const published = FIXED[set];
		if (!published) continue;
		for (const count of trials.plan.counts) {
			const at = COUNTS.indexOf(count);
			const runs = await trials.of(fixedMethod(published.container[at]), set, count);
			rows.push({
				Set: set,
				N: count,
				Container: published.container[at].join(' × '),
				...metricCells(runs, published, at),
				'Box overlaps': beside(mean(runs, 'boxOverlaps').toFixed(1), published.overlap[at], 0),
			});
		}
	}
	return table(rows);
}

/** Not in the paper: what the exact stage does to the largest samples. */
export async function finishTable(trials: Trials): Promise<string> {
	const rows = [];
	for (const set of SET_NAMES) {
		const count = Math.max(...trials.plan.counts);
		const runs = await trials.of(packerMethod('aabb', { method: 'aabb' }), set, count);
		rows.push({
			Set: set,
			N: count,
			'Raw intersections': mean(runs, 'rawIntersections').toFixed(1),
			'Raw items not at rest': mean(runs, 'rawFloating').toFixed(1),
			'Raw volume': spread(runs, 'rawVolume', 2),
			'Finished volume': spread(runs, 'tightVolume', 2),
			Seconds: mean(runs, 'seconds').toFixed(1),
		});
	}
	return table(rows);
}

const VARIANTS: Record<keyof typeof ABLATIONS, Variant> = {
	Full: {},
	'No squeeze': { constants: { squeeze: false } },
	'No gravity': { constants: { gravityQuadratic: 0, gravityLinear: 0, gravityGround: 0 } },
	'No cohesion or centripetal': { constants: { cohesionWeight: 0, centripetalWeight: 0 } },
	'No rotation': { rotation: 'none' },
};

/** The paper uses kitchen items only. Ours are so thin that the squeeze never fires on 60, so gears are added. */
export async function ablationTable(trials: Trials): Promise<string> {
	const rows = [];
	for (const set of ['kitchen', 'gear'] as const) {
		for (const name of Object.keys(VARIANTS) as (keyof typeof VARIANTS)[]) {
			const runs = await trials.of(rawMethod(name.toLowerCase().replaceAll(' ', '-'), VARIANTS[name]), set, 60);
			const [volume, overlaps, floating] = set === 'kitchen' ? ABLATIONS[name] : [];
			rows.push({
				Set: set,
				Variant: name,
				Volume: beside(spread(runs, 'tightVolume', 2), volume, 2),
				'Box overlaps': beside(spread(runs, 'boxOverlaps', 1), overlaps),
				Floating: beside(spread(runs, 'floating', 1), floating),
				'Utilisation %': percent(runs, 'utilisation'),
			});
		}
	}
	return table(rows);
}
