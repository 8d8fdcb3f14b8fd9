import type { Pointer } from '../kernels/exports.js';
import type { Bindings, Movers } from './bindings.js';
import type { Energy } from './energy.js';

export interface Descent {
	steps: number;
	/** No item moves by much more in one step. */
	maxStep: number;
	/** It ends early once steps gain less. */
	tolerance: number;
}

/** The kernels' `PairState` for a pair that keeps the clearance. */
const CLEAR = 0;

/** Evaluates and minimises an energy. Each value counts all that the movers take part in, and nothing else. */
export class Optimizer {
	constructor(
		private readonly bindings: Bindings,
		private readonly energies: Pointer,
		private readonly checkpoint: () => void,
	) {}

	/** Under `contacts`, this and `relax` see the pairs of the last `updateContacts`. */
	measure(energy: Energy, movers: Movers): number {
		const call = this.bindings.use(energy, movers);
		return energy.model === 'fields' ? call.measure() : call.evaluate();
	}

	/** L-BFGS over the movers' poses, and over the open sides if there is a pressure. Returns the energy reached. */
	relax(energy: Energy, movers: Movers, { steps, maxStep, tolerance }: Descent): number {
		this.checkpoint();
		return this.bindings.use(energy, movers).relax(steps, maxStep, tolerance);
	}

	/**
	 * Takes the contacts that could close while the movers travel by `reach`. A crossing pair is parted by a move of up
	 * to `partingMove` to find them. Returns the smaller item of each pair that is not clear.
	 */
	updateContacts(energy: Energy, movers: Movers, reach: number, partingMove: (larger: number) => number): number[] {
		const call = this.bindings.use(energy, movers);
		const stuck: number[] = [];
		for (let slot = 0, count = call.listPairs(reach / 2); slot < count; slot++) {
			const state = call.updateContacts(slot, reach, partingMove(call.secondOfPair(slot)));
			if (state !== CLEAR) stuck.push(call.firstOfPair(slot));
		}
		return stuck;
	}

	/** The part of the last value that came from overlaps. */
	get overlap(): number {
		return this.bindings.call.overlapEnergy();
	}

	/** Each item's overlaps in the last value, which must have had all items as movers. */
	itemEnergies(): Float64Array {
		const { call, kernels, problem } = this.bindings;
		call.readBodyEnergies(this.energies);
		return kernels.f64.slice(this.energies >>> 3, (this.energies >>> 3) + problem.items.length);
	}

	/** One component of the last gradient: 0 to 2 for an item's shift, 3 to 5 for its turn. Item -1 is the container. */
	gradient(item: number, component: number): number {
		return this.bindings.call.gradientOf(item, component);
	}
}
