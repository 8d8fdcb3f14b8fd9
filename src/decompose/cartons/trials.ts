// The three ways to put items into one carton: as cuboids, as proven cuboids, and by a search on their true shapes.
import type { Packing } from '../../model/layout.js';
import { Run } from '../../search/run.js';
import { search } from '../../search/search.js';
import type { Clock } from './clock.js';
import { CARTON_CONFIG } from './config.js';
import type { Load } from './plan.js';
import type { Carton, Stock } from './stock.js';

/** Trials are remembered by the kinds of their items, so a hundred equal cartons cost what one does. */
export class Trials {
	private readonly layouts = new Map<string, Uint8Array>();
	private readonly proofs = new Map<string, Packing | undefined>();
	private readonly searches = new Map<string, { packing: Packing | undefined; seconds: number }>();

	constructor(
		private readonly stock: Stock,
		private readonly clock: Clock,
	) {}

	/** Packs the items' smallest boxes. It is quick, as no shape is looked at. */
	async asCuboids(carton: Carton, items: readonly number[]): Promise<Load> {
		const { pool, options } = this.stock.job;
		const { offered, key } = this.inOrder(carton, items);
		if (!this.layouts.has(key)) {
			const problem = { ...this.stock.problemOf(carton, offered), shapes: [] };
			this.layouts.set(key, (await pool.run('layBoxes', problem, CARTON_CONFIG.cuboidWork, options.seed)).present);
		}
		return { carton, offered, items: offered.filter((_, k) => this.layouts.get(key)?.[k]) };
	}

	/** Puts the real shapes in the places of their cuboids, and runs the exact checks. */
	async prove(load: Load): Promise<Load> {
		if (load.packing) return load;
		const { pool, options } = this.stock.job;
		const { offered, key } = this.inOrder(load.carton, load.offered);
		if (!this.proofs.has(key)) {
			await pool.runOnAll('load', this.stock.problemOf(load.carton, offered));
			const allowance = { seconds: 0, byClock: false };
			this.proofs.set(key, (await pool.run('packBoxes', CARTON_CONFIG.cuboidWork, options.seed, allowance)).packing);
		}
		return loadOf(load.carton, offered, this.proofs.get(key));
	}

	/** Searches for up to `seconds`, unless the cuboids all fit. It ends early once everything is in. */
	async asShapes(carton: Carton, items: readonly number[], seconds: number): Promise<Load> {
		const cuboids = await this.asCuboids(carton, items);
		if (cuboids.items.length === items.length) return cuboids;
		const { offered, key } = this.inOrder(carton, items);
		let known = this.searches.get(key);
		// To search again pays only with much more time.
		if (!known || (known.packing?.present.includes(0) && seconds > 2 * known.seconds)) {
			known = { packing: await this.search(carton, offered, seconds), seconds };
			this.searches.set(key, known);
		}
		const found = loadOf(carton, offered, known.packing);
		return this.stock.total(found.items, 'worth') > this.stock.total(cuboids.items, 'worth') ? found : cuboids;
	}

	private async search(carton: Carton, offered: number[], seconds: number): Promise<Packing | undefined> {
		const { pool, options } = this.stock.job;
		const startedAt = performance.now();
		const problem = this.stock.problemOf(carton, offered);
		await pool.runOnAll('load', problem);
		const run = new Run(pool, problem, options, startedAt, seconds);
		await search(run);
		this.clock.spend(run.isPerfect ? seconds - run.secondsLeft : seconds);
		return run.best;
	}

	private inOrder(carton: Carton, items: readonly number[]): { offered: number[]; key: string } {
		const kindOf = (item: number): number => this.stock.items[item].kind;
		const offered = items.toSorted((a, b) => kindOf(a) - kindOf(b) || a - b);
		return { offered, key: `${carton.rank} ${offered.map(kindOf)}` };
	}
}

function loadOf(carton: Carton, offered: number[], packing: Packing | undefined): Load {
	return { carton, offered, items: offered.filter((_, k) => packing?.present[k]), packing };
}
