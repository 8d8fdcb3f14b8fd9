import { SimulatedWorkers } from '../../fixtures/simulated-workers.js';
import { packIn } from '../../src/pack-meshes.js';
import { Session } from '../../src/runtime/session.js';
import { ShapeCache } from '../../src/shapes/shape-cache.js';

const cache = new ShapeCache();

/** Packs on simulated workers, at the least effort unless told otherwise, and also returns the work that it took. */
export async function simulate(items, options = {}, workers = new SimulatedWorkers(2)) {
	const result = await packIn(new Session(undefined, cache, workers), items, { effort: 'fast', ...options });
	const { poses, containers, unplaced } = result;
	return { ...result, layout: { poses, containers, unplaced }, work: workers.work, criticalPath: workers.now };
}
