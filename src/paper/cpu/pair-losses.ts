import { type PaperConstants, pairWeights } from '../../api/paper-constants.js';
import type { Losses } from '../stepper.js';

/**
 * The terms that look at pairs of boxes: overlap, contact and gravity, with their gradients.
 * `boxes` holds low x, y, z and high x, y, z of each item, and `byFace` the gradient by each of those numbers.
 */
export class PairLosses {
	/** Items by their low x, so that distant pairs are passed over. It changes little from one epoch to the next. */
	private readonly order: Int32Array;
	/** For each item, the item whose top is g_i, or -1 for the ground. */
	private readonly supporter: Int32Array;
	private readonly weights: { overlap: number; contact: number };

	constructor(
		private readonly boxes: Float64Array,
		private readonly byFace: Float64Array,
		private readonly constants: PaperConstants,
	) {
		this.order = Int32Array.from({ length: boxes.length / 6 }, (_, i) => i);
		this.supporter = new Int32Array(this.order.length);
		this.weights = pairWeights(constants, this.order.length);
	}

	/** Writes the three losses, and adds their gradients to `byFace`. */
	evaluate(losses: Losses): void {
		const { boxes, order, weights } = this;
		const { contactRange, overlapEpsilon, supportOverlap } = this.constants;
		this.sort();
		this.supporter.fill(-1);
		let overlap = 0;
		let contact = 0;
		for (let first = 0; first < order.length; first++) {
			const a = 6 * order[first];
			const reach = boxes[a + 3] + contactRange;
			for (let second = first + 1; second < order.length; second++) {
				const b = 6 * order[second];
				if (boxes[b] >= reach) break;
				// Shared lengths: o_ij where positive, −d_ij where negative.
				const z = this.shared(a + 2, b + 2);
				if (z <= -contactRange) continue;
				const x = this.shared(a, b);
				const y = this.shared(a + 1, b + 1);
				if (x > overlapEpsilon && y > overlapEpsilon && z > overlapEpsilon) {
					// Equation 4.
					overlap += x * y * z;
					this.pull(a, b, weights.overlap * y * z);
					this.pull(a + 1, b + 1, weights.overlap * x * z);
					this.pull(a + 2, b + 2, weights.overlap * x * y);
					continue;
				}
				if (x > supportOverlap && z > supportOverlap) {
					this.offerSupport(a, b);
					this.offerSupport(b, a);
				}
				// Equation 8.
				const squaredGap = (x < 0 ? x * x : 0) + (y < 0 ? y * y : 0) + (z < 0 ? z * z : 0);
				if (squaredGap >= contactRange * contactRange) continue;
				contact += squaredGap;
				if (x < 0) this.pull(a, b, 2 * weights.contact * x);
				if (y < 0) this.pull(a + 1, b + 1, 2 * weights.contact * y);
				if (z < 0) this.pull(a + 2, b + 2, 2 * weights.contact * z);
			}
		}
		losses.overlap = weights.overlap * overlap;
		losses.contact = weights.contact * contact;
		losses.gravity = this.gravity();
	}

	/** The length shared by the intervals whose low ends are at `a` and `b`. */
	private shared(a: number, b: number): number {
		const { boxes } = this;
		return Math.min(boxes[a + 3], boxes[b + 3]) - Math.max(boxes[a], boxes[b]);
	}

	/** Passes the gradient by a shared length to the two faces that bound it. A tie goes to the earlier item. */
	private pull(one: number, other: number, slope: number): void {
		const { boxes, byFace } = this;
		const a = Math.min(one, other);
		const b = Math.max(one, other);
		byFace[boxes[a + 3] <= boxes[b + 3] ? a + 3 : b + 3] += slope;
		byFace[boxes[a] >= boxes[b] ? a : b] -= slope;
	}

	/** Equation 6, for two boxes whose footprints overlap. */
	private offerSupport(upper: number, lower: number): void {
		const { boxes, supporter } = this;
		const best = supporter[upper / 6];
		const top = boxes[lower + 4];
		if (top <= boxes[upper + 1] && top > (best < 0 ? 0 : boxes[6 * best + 4])) supporter[upper / 6] = lower / 6;
	}

	/** Equation 7. */
	private gravity(): number {
		const { boxes, byFace, supporter } = this;
		const { gravityQuadratic, gravityLinear, gravityGround, gravitySlack } = this.constants;
		let loss = 0;
		for (let i = 0; i < supporter.length; i++) {
			const bottom = boxes[6 * i + 1];
			const gap = bottom - (supporter[i] < 0 ? 0 : boxes[6 * supporter[i] + 4]);
			if (gap > gravitySlack) {
				loss += (gravityQuadratic * gap + gravityLinear) * gap;
				const slope = 2 * gravityQuadratic * gap + gravityLinear;
				byFace[6 * i + 1] += slope;
				if (supporter[i] >= 0) byFace[6 * supporter[i] + 4] -= slope;
			} else if (bottom < 0) {
				loss += gravityGround * bottom * bottom;
				byFace[6 * i + 1] += 2 * gravityGround * bottom;
			}
		}
		return loss;
	}

	/** Insertion sort, which is linear on an order that is nearly right. */
	private sort(): void {
		const { boxes, order } = this;
		for (let next = 1; next < order.length; next++) {
			const item = order[next];
			let at = next;
			for (; at > 0 && boxes[6 * order[at - 1]] > boxes[6 * item]; at--) order[at] = order[at - 1];
			order[at] = item;
		}
	}
}
