// The choice of cartons from start to end. Every step is made of packings into one fixed container.
import type { CartonRun } from './carton-run.js';
import { CARTON_CONFIG } from './config.js';
import { cheapestForAll, fillInTurn, fullestCarton, shortlist } from './fill.js';
import type { Plan } from './plan.js';
import { regroupCuboids, regroupShapes } from './regroup.js';

export async function chooseCartons(run: CartonRun): Promise<void> {
	const { stock, clock, trials, wanted } = run;
	const { overflow } = run.job.options;
	const best = (): Plan => run.best as Plan;

	// 1. A plan from the items' boxes, so that there is a proven result from the start.
	if (overflow) await run.offer(await fillInTurn(run, 0));
	else await run.offer([(await cheapestForAll(run, wanted)) ?? (await fullestCarton(run))]);

	// 2. Cheaper mixes of cartons that the boxes fit too.
	if (overflow) await regroupCuboids(run);

	// 3. Too many cartons to regroup at once are filled again one by one, with the true shapes.
	if (best().loads.length > CARTON_CONFIG.mostRegrouped) {
		await run.offer(await fillInTurn(run, CARTON_CONFIG.fillShare * clock.secondsLeft));
		await regroupCuboids(run);
	}

	// 4. Cheaper cartons that only the true shapes fit.
	await regroupShapes(run);

	// 5. If no one carton holds everything, it should hold as much as it can.
	if (!overflow && best().leftOver.length && best().loads.length && clock.secondsLeft > 0) {
		const [{ carton }] = best().loads;
		await run.offer([await trials.asShapes(carton, shortlist(stock, carton, wanted), clock.secondsLeft)]);
	}
}
