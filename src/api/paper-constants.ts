import { logarithm } from '../math/portable.js';
import type { Vec3 } from '../math/vector.js';

/**
 * Every number of the method of Gupta and Raman, "Differentiable Packing of Irregular 3D Objects with Adaptive
 * Container Estimation". Lengths are in the paper's units, in which items are 0.4 to 0.8 long. N is the item count.
 */
export interface PaperConstants {
	/** The scene is scaled until the cubic mean of the items' longest box edges is this. */
	itemLength: number;
	/** Thinner items are padded to this, as a box without volume has no overlap loss. Not in the paper. */
	leastThickness: number;

	/** σ of the Gaussian jitter of the starting grid. */
	startJitter: number;
	/** Items start up to this far above the ground, or equal ones have no gradient to climb by. Not in the paper. */
	startLift: number;
	/** Share of the first container that the items' boxes fill. */
	startFill: number;
	/** Proportions of the first container. */
	startAspect: Readonly<Vec3>;

	/** w_ov is this times ln(N + 1). */
	overlapWeight: number;
	/** ε: boxes overlap when they share more than this along every axis. */
	overlapEpsilon: number;
	/** w_bd. */
	boundaryWeight: number;
	/** Factors, within the boundary loss, of the squared overshoot of a wall and of the ground. */
	boundaryWall: number;
	boundaryGround: number;
	/** Factors, within the gravity loss, of the squared gap, the gap, and the squared depth below ground. */
	gravityQuadratic: number;
	gravityLinear: number;
	gravityGround: number;
	/** Gaps up to this cost nothing. */
	gravitySlack: number;
	/** η: how far two footprints must overlap for one box to support the other. The paper gives no value. */
	supportOverlap: number;
	/** w_ct, before the division by √N. */
	contactWeight: number;
	/** d_max: boxes this far apart no longer attract each other. */
	contactRange: number;
	/** w_co. */
	cohesionWeight: number;
	/** w_cp. */
	centripetalWeight: number;

	/** Learning rates of the two Adam optimisers. */
	translationRate: number;
	rotationRate: number;
	/** The paper leaves these three at PyTorch's defaults. */
	adamBeta1: number;
	adamBeta2: number;
	adamEpsilon: number;
	/** Greatest L2 norm of the whole gradient. */
	clipNorm: number;
	/** After more than `plateauPatience` epochs without improvement, both rates are multiplied by `plateauFactor`. */
	plateauPatience: number;
	plateauFactor: number;
	/** A loss improves on the best when it is lower by this share. PyTorch's default. */
	improvement: number;
	/** E_max = min(mostEpochs, baseEpochs + epochsPerItem · N). */
	baseEpochs: number;
	epochsPerItem: number;
	mostEpochs: number;
	/** The run ends after min(mostPatience, basePatience + N) epochs without improvement. */
	basePatience: number;
	mostPatience: number;

	/** Whether `auto` sides are squeezed. Fixed sides never are. */
	squeeze: boolean;
	/** First and last epoch of the squeeze window, as shares of E_max. */
	squeezeWindow: readonly [number, number];
	/** T_s = max(leastSqueezePeriod, ⌊E_max / squeezeChecks⌋). */
	leastSqueezePeriod: number;
	squeezeChecks: number;
	/** τ = max(leastSqueezeThreshold, squeezeThresholdPerPair · N(N − 1)/2). */
	leastSqueezeThreshold: number;
	squeezeThresholdPerPair: number;
	/** A squeezed side exceeds the items' extent by max(leastSqueezeMargin, squeezeMargin / ∛N). */
	leastSqueezeMargin: number;
	squeezeMargin: number;
}

export const PAPER_CONSTANTS: Readonly<PaperConstants> = {
	// The cubic mean of a length that is uniform in 0.4 to 0.8.
	itemLength: 0.6214,
	leastThickness: 0.02,

	startJitter: 0.1,
	startLift: 1e-3,
	startFill: 0.35,
	startAspect: [1.1, 0.85, 1.1],

	overlapWeight: 80,
	overlapEpsilon: 1e-6,
	boundaryWeight: 5,
	boundaryWall: 100,
	boundaryGround: 1000,
	gravityQuadratic: 20,
	gravityLinear: 5,
	gravityGround: 2000,
	gravitySlack: 1e-3,
	supportOverlap: 0.01,
	contactWeight: 2,
	contactRange: 1,
	cohesionWeight: 0.5,
	centripetalWeight: 0.3,

	translationRate: 0.005,
	rotationRate: 0.002,
	adamBeta1: 0.9,
	adamBeta2: 0.999,
	adamEpsilon: 1e-8,
	clipNorm: 0.5,
	plateauPatience: 100,
	plateauFactor: 0.7,
	improvement: 1e-4,
	baseEpochs: 1000,
	epochsPerItem: 5,
	mostEpochs: 5000,
	basePatience: 200,
	mostPatience: 500,

	squeeze: true,
	squeezeWindow: [0.1, 0.85],
	leastSqueezePeriod: 40,
	squeezeChecks: 20,
	leastSqueezeThreshold: 5,
	squeezeThresholdPerPair: 0.005,
	leastSqueezeMargin: 0.08,
	squeezeMargin: 0.15,
};

/** Added under the root of a distance, so that its gradient is finite at zero. */
export const SQUARED_DISTANCE_FLOOR = 1e-12;

/** Added to the gradient's norm before the clip divides by it, as in PyTorch. */
export const CLIP_EPSILON = 1e-6;

/** The factors of the two sums over pairs, which depend on the item count. */
export function pairWeights(constants: PaperConstants, count: number): { overlap: number; contact: number } {
	return {
		overlap: constants.overlapWeight * logarithm(count + 1),
		contact: constants.contactWeight / Math.sqrt(count),
	};
}
