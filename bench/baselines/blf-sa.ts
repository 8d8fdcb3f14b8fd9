import { Random } from '../../src/math/random.js';
import { bestFill, fill, type Plan } from './dblf.js';
import { type BaselineJob, type Layout, smaller } from './layout.js';

/** Share of the budget in which DBLF looks for the plan to start from. */
const START_SHARE = 0.5;
/** At first, a plan worse by this share of the volume is taken with probability 1/e. It falls to zero. */
const START_TEMPERATURE = 0.005;

/** BLF+SA: starts from DBLF and anneals its plan, placing every candidate with DBLF again. */
export function blfSa(job: BaselineJob): Layout {
	const random = new Random(job.seed, 1);
	const start = bestFill({ ...job, spent: () => job.spent() / START_SHARE });
	let { plan, volume, layout: best } = start;
	for (let spent = job.spent(); spent < 1; spent = job.spent()) {
		const attempt = fill(neighbour(plan, random));
		const allowance = -START_TEMPERATURE * (1 - spent) * Math.log(1 - random.next());
		if (!attempt.layout || attempt.volume > volume * (1 + allowance)) continue;
		({ plan, volume } = attempt);
		best = smaller(best, attempt.layout);
	}
	return best;
}

/** Changes the base a little, or how one item prefers to lie, or swaps two items that are near in the order. */
function neighbour({ base, order, preferences }: Plan, random: Random): Plan {
	const kind = random.next();
	const place = random.below(order.length);
	if (kind < 0.15) {
		const k = random.below(2);
		return { base: base.with(k, base[k] * random.between(0.96, 1.04)) as Plan['base'], order, preferences };
	}
	if (kind < 0.55) {
		const item = order[place];
		return { base, order, preferences: preferences.with(item, random.shuffle([...preferences[item]])) };
	}
	const other = Math.max(0, place - 1 - random.below(8));
	return { base, order: order.with(place, order[other]).with(other, order[place]), preferences };
}
