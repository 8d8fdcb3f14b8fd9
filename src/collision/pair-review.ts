import type { Bindings, Movers } from './bindings.js';
import { type Energy, EXACT } from './energy.js';
import { PARTING_MOVE } from './triangle-queries.js';

/** The relative poses at which pairs passed a review, in a form that can go to another worker. */
export type Approvals = Uint8Array;

/** A pair that passed is not looked at again until it has moved this many typical radii. */
const TRUSTED_DRIFT = 0.06;

/**
 * A spike through a wall pushes neither way, and two linked rings do not overlap at all. The fields would let either
 * stand in for room, so the search has pairs reviewed on their triangles.
 */
export class PairReview {
	constructor(private readonly bindings: Bindings) {}

	/** The smaller items of up to `most` of the movers' pairs that interpenetrate, or that `rejects` is true of. */
	findFaults(
		energy: Energy,
		movers: Movers,
		rejects: ((smaller: number, larger: number) => boolean) | undefined,
		most = Infinity,
	): number[] {
		const call = this.bindings.use(energy, movers);
		const faulty = new Set<number>();
		const count = call.listPairs(0);
		call.evaluate();
		for (let slot = 0; slot < count && faulty.size < most; slot++) {
			const mayCross = call.energyOfPair(slot) > 0;
			if (!(mayCross || rejects) || call.isApproved(slot, TRUSTED_DRIFT)) continue;
			if (call.hullsPart(slot, TRUSTED_DRIFT)) continue;
			const [smaller, larger] = [call.firstOfPair(slot), call.secondOfPair(slot)];
			if ((mayCross && call.interpenetrates(slot, PARTING_MOVE)) || rejects?.(smaller, larger)) faulty.add(smaller);
			else call.approve(slot);
		}
		return [...faulty];
	}

	/** Whether some pair crosses so that no move of `depth` parts it. */
	anyInterpenetrate(depth: number): boolean {
		const call = this.bindings.use(EXACT, 'all');
		for (let slot = call.listPairs(0) - 1; slot >= 0; slot--) if (call.interpenetrates(slot, depth)) return true;
		return false;
	}

	/** Takes every pair for sound where it is. */
	approveAll(energy: Energy): void {
		const call = this.bindings.use(energy, 'all');
		for (let slot = call.listPairs(0) - 1; slot >= 0; slot--) call.approve(slot);
	}

	/** The approvals that hold for the movers' pairs. */
	save(energy: Energy, movers: Movers): Approvals {
		const call = this.bindings.use(energy, movers);
		call.listPairs(0);
		const bytes = call.saveApprovals(TRUSTED_DRIFT);
		return new Uint8Array(this.bindings.kernels.download(call.savedApprovals(), bytes));
	}

	load(approvals: Approvals): void {
		const { call, kernels } = this.bindings;
		const pointer = kernels.upload(approvals);
		call.loadApprovals(pointer, approvals.byteLength);
		call.release(pointer);
	}
}
