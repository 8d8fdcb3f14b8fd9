// The default method from start to end. See docs/method.md.
import { product } from '../math/vector.js';
import { isFixed } from '../problem/container.js';
import type { Layout } from '../problem/layout.js';
import type { Annealed } from './anneal.js';
import { spacingOf } from './climate.js';
import { BOX_WORK_PER_SECOND, boxShare, EPOCHS, LEAST_BOX_WORK, MOST_FINISH_SHARE, ROUND_COST } from './plan.js';
import type { Run } from './run.js';

export async function search(run: Run): Promise<void> {
	// 1. A quick packing of the items' boxes, so that there is a proven result from the start.
	const first = await run.prove(run.pool.run('packBoxes', 0, 0, run.allow(0)));
	if (run.isPerfect) return;

	// 2. A thorough one in each lane, which the search starts from.
	const share = boxShare(run.problem);
	const boxSeconds = share * run.secondsLeft;
	const boxWork = Math.max(BOX_WORK_PER_SECOND * boxSeconds, share > 0.5 && !run.byClock ? LEAST_BOX_WORK : 0);
	const starts = await run.inLanes(boxSeconds, (lane) =>
		run.prove(run.pool.run('packBoxes', boxWork, run.seedOf(lane), run.allow(0))),
	);
	if (run.isPerfect) return;

	// 3. Annealing on the true shapes, with a proven result now and then.
	const finishSeconds = Math.min(MOST_FINISH_SHARE * run.secondsLeft, ROUND_COST * (run.rounds + 2) * first.seconds);
	const layouts = await cool(
		run,
		starts.map(({ layout }) => layout),
		finishSeconds,
	);
	if (run.isPerfect) return;

	// 4. The exact stage, on each lane's layout.
	await run.inLanes(0, (lane) =>
		run.prove(run.pool.run('finish', layouts[lane], run.rounds, run.allow(0.7 * run.secondsLeft))),
	);
}

async function cool(run: Run, starts: Layout[], finishSeconds: number): Promise<Layout[]> {
	const { problem, pool } = run;
	const fixed = isFixed(problem.container);
	const withFixedSides = (layout: Layout): Layout => ({
		...layout,
		extent: layout.extent.map((side, k) =>
			problem.container.limits[k] < Infinity ? problem.container.limits[k] : side,
		) as Layout['extent'],
	});
	let layouts = starts.map(withFixedSides);
	for (let epoch = 0; epoch < EPOCHS && !run.isPerfect; epoch++) {
		const seconds = (run.secondsLeft - finishSeconds) / (EPOCHS - epoch);
		const spacing = spacingOf(
			problem,
			layouts.reduce((a, b) => (product(b.extent) < product(a.extent) ? b : a)),
		);
		const isCheckpoint = epoch % 3 === 2 && finishSeconds < 2 * seconds;
		const results = await run.inLanes(seconds, async (lane): Promise<Annealed> => {
			const prove = async (layout: Layout): Promise<number> =>
				(await run.prove(pool.run('finish', layout, 3, run.allow(seconds / 2)))).seconds;
			const spent = isCheckpoint && lane === run.lanes - 1 ? await prove(layouts[lane]) : 0;
			const seeds = [run.seedOf(lane), epoch];
			const stretch = { layout: layouts[lane], spacing, from: epoch / EPOCHS, to: (epoch + 1) / EPOCHS, seeds };
			const result = await pool.run('anneal', stretch, run.allow(seconds - spent));
			if (fixed && result.complete) await prove(result.layout);
			return result;
		});
		const ranked = results.toSorted((a, b) => a.score - b.score);
		const kept = epoch === EPOCHS - 1 ? ranked : ranked.slice(0, Math.ceil(ranked.length / 2));
		layouts = results.map((_, lane) => kept[lane % kept.length].layout);
	}
	return layouts;
}
