import type { PaperConstants } from '../api/paper-constants.js';
import { cubeRoot } from '../math/roots.js';

/** Decides from the losses when the rates fall, when the container is squeezed, and when the run ends. */
export class Schedule {
	/** E_max. */
	readonly epochs: number;
	/** ε: what a squeezed side adds to the items' extent. */
	readonly margin: number;
	/** Epochs recorded so far. */
	epoch = 0;
	/** The factor that the plateau scheduler has put on both learning rates. */
	rateScale = 1;

	private readonly patience: number;
	/** τ. */
	private readonly threshold: number;
	/** The epochs at which a squeeze may fire, in order. */
	private readonly squeezeEpochs: number[] = [];
	private bestLoss = Infinity;
	private bestEpoch = 0;
	/** The last epoch that improved the loss or lowered the rates. */
	private plateauStart = 0;

	/** Algorithm 1, lines 2 to 4. */
	constructor(
		count: number,
		private readonly constants: PaperConstants,
		squeezes: boolean,
	) {
		const c = constants;
		this.epochs = Math.min(c.mostEpochs, c.baseEpochs + c.epochsPerItem * count);
		this.patience = Math.min(c.mostPatience, c.basePatience + count);
		this.margin = Math.max(c.leastSqueezeMargin, c.squeezeMargin / cubeRoot(count));
		this.threshold = Math.max(c.leastSqueezeThreshold, (c.squeezeThresholdPerPair * count * (count - 1)) / 2);
		const period = Math.max(c.leastSqueezePeriod, Math.floor(this.epochs / c.squeezeChecks));
		const [first, last] = c.squeezeWindow.map((share) => Math.floor(share * this.epochs));
		for (let epoch = period; squeezes && epoch <= last; epoch += period) {
			if (epoch >= first) this.squeezeEpochs.push(epoch);
		}
	}

	/** How many epochs can run before any decision can fall, whatever their losses. No read-back is needed sooner. */
	get epochsToDecision(): number {
		const squeeze = this.squeezeEpochs.find((epoch) => epoch > this.epoch) ?? Infinity;
		const plateau = this.plateauStart + this.constants.plateauPatience + 1;
		return Math.min(squeeze, plateau, this.bestEpoch + this.patience, this.epochs) - this.epoch;
	}

	/** Algorithm 1, line 12. */
	get outOfPatience(): boolean {
		return this.epoch - this.bestEpoch >= this.patience;
	}

	/** Takes one epoch's total loss, as PyTorch's ReduceLROnPlateau does. */
	record(loss: number): void {
		this.epoch++;
		if (loss < this.bestLoss * (1 - this.constants.improvement)) {
			this.bestLoss = loss;
			this.bestEpoch = this.plateauStart = this.epoch;
		} else if (this.epoch - this.plateauStart > this.constants.plateauPatience) {
			this.rateScale *= this.constants.plateauFactor;
			this.plateauStart = this.epoch;
		}
	}

	/** Algorithm 1, line 9, for the epoch last recorded. */
	shouldSqueeze(overlapLoss: number): boolean {
		return overlapLoss < this.threshold && this.squeezeEpochs.includes(this.epoch);
	}
}
