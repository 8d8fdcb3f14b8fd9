// Boxes with obstacles. The box on the origin has them, and any further ones stand in a row beyond them.
import type { Copies, PackContainer, PackLayout } from '../api/types.js';
import { CARTON_CONFIG } from '../cartons/config.js';
import { copyJob } from '../copies/copy-job.js';
import { type Bounds, boxOf, standingBox, unionOf } from '../geometry/bounds.js';
import { add, type Vec3 } from '../math/vector.js';
import type { Job } from '../model/state-problem.js';
import { metricsOf } from '../report/describe-layout.js';
import type { Solution } from '../report/solution.js';
import type { Executor } from '../runtime/executor.js';
import type { Watch } from '../runtime/supervise.js';
import type { Triangles } from '../shapes/types.js';
import { joinTriangles } from '../sites/static-shape.js';
import { boxSite, reachOf } from './build-site.js';
import { type Filling, fillInTurn, join, type Place, type Solver } from './in-turn.js';

export async function packRoundObstacles(
	job: Job,
	copies: Copies[],
	models: Triangles[],
	solve: Solver,
	executor: Executor,
	watch: Watch<PackLayout>,
): Promise<Solution> {
	const obstacles = joinTriangles(models);
	const onSite = async (own: Job): Promise<Job> => {
		const { cartons, container } = own.options;
		const options = { ...own.options, overflow: false };
		// An open side must reach as far as all the copies may.
		const all = cartons || !container.includes('auto') ? own : withCopies(job, copies);
		const sites = await Promise.all(
			(cartons ?? [{ size: container }]).map(({ size }) => boxSite(all, size, obstacles, executor)),
		);
		return cartons ? { ...own, options, cartonSites: sites } : { ...own, options, site: sites[0] };
	};
	if (!job.options.overflow) return solve(await onSite(job), copies, executor, watch);

	const places: Place[] = [
		{ portion: 0.5, jobFor: onSite, takes: (item) => !job.alone?.includes(item) },
		{ portion: 0.5, jobFor: async (own, [first]) => beyond(own, obstacles, first?.layout.containers[0]) },
	];
	const show = <Layout extends PackLayout>(
		filled: (Filling<Layout> | undefined)[],
	): PackLayout & Pick<Layout, 'containers'> => {
		const { containers, copyOf, ...joined } = join(job, copies, filled, (all) => unionOf(all.map(boundsOf)));
		const used = containers.flat().filter(({ items }) => items.length);
		return {
			...joined,
			...(copies.some((count) => count !== 1) && { copyOf }),
			containers: used.length ? used : containers.flat().slice(0, 1),
		};
	};
	const filled = await fillInTurn(job, copies, places, solve, executor, watch, show);
	const layout = show(filled);
	const metrics = metricsOf(layout.copyOf ? copyJob(job, layout.copyOf) : job, layout);
	return { ...layout, metrics, interrupted: filled.some((each) => each?.layout.interrupted) };
}

const withCopies = (job: Job, copies: Copies[]): Job =>
	copyJob(
		job,
		copies.flatMap((count, item) => Array<number>(count === 'max' ? 1 : count).fill(item)),
	);

function boundsOf({ position, size }: PackContainer): Bounds {
	const { low, high } = standingBox(size);
	return { low: add(position, low), high: add(position, high) };
}

/** The job for the further containers. They are loaded from the top, where no obstacle is in the way. */
function beyond(job: Job, obstacles: Triangles, first: (PackContainer & { carton?: string }) | undefined): Job {
	const { origin, cartons, container, clearance, padding } = job.options;
	const widest = Math.max(...(cartons ?? [{ size: container as Vec3 }]).map(({ size }) => size[0]));
	const end = Math.max(origin[0] + widest / 2, reachOf(job, obstacles) + clearance);
	// What goes on beyond that is a floor.
	const lift = boxOf(obstacles.points).high[0] > end ? Math.max(0, clearance - padding) : 0;
	const isUsed = (name: string): number => Number(name === first?.carton && first.items.length > 0);
	return {
		...job,
		options: {
			...job.options,
			origin: [end + (0.5 + CARTON_CONFIG.gap) * widest, origin[1] + lift, origin[2]],
			loadFrom: 'top',
			cartons: cartons?.map((each) =>
				each.stock === undefined ? each : { ...each, stock: each.stock - isUsed(each.name) },
			),
		},
	};
}
