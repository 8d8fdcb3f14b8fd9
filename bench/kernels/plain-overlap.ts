import { found, lookUp, probe } from './field-lookup.js';
import type { FieldSettings, PlainBody } from './plain-body.js';

/** x, y, z, skin and hardening. */
const SAMPLE_SIZE = 5;

/** Carries a point of one shape to the cells of the other's field: three columns and a shift. */
const frame = new Float64Array(12);
const stack = new Uint32Array(256);

/** The samples of one body in the field of another. */
export class PlainOverlap {
	energy = 0.0;
	sampleCount = 0;
	private readonly samples: Float32Array;

	constructor(
		private readonly from: PlainBody,
		private readonly to: PlainBody,
		private readonly settings: FieldSettings,
	) {
		this.samples = new Float32Array(SAMPLE_SIZE * Math.ceil(from.proxy.sampleTree.length / 4));
	}

	/** Sets `energy`, and adds the gradient to both bodies. */
	evaluate(regather: boolean): void {
		this.energy = 0;
		if (!regather && !this.sampleCount) return;
		const { from, to } = this;
		const { counts, cell } = to.proxy.field;
		const zoom = 1 / (cell * to.scale);
		from.seenFrom(to, frame);
		for (let entry = 0; entry < 9; entry++) frame[entry] *= from.scale * zoom;
		for (let axis = 0; axis < 3; axis++) frame[9 + axis] = frame[9 + axis] * zoom + (counts[axis] - 1) / 2;
		if (regather) this.gather();
		this.sum();
	}

	/** Walks the tree of spheres for the samples that could touch before the cache runs out. */
	private gather(): void {
		const { from, to, settings, samples } = this;
		const { field } = to.proxy;
		const tree = from.proxy.sampleTree;
		const zoom = 1 / (field.cell * to.scale);
		const stretch = from.scale * zoom;
		const apart = (settings.clearance + settings.gap) * zoom;
		const reach = settings.cacheReach * zoom;
		const leastDepth = settings.leastDepth * zoom + 1e-9;
		const thick = settings.thickDepth * zoom + apart;
		let end = 0;
		stack[0] = 0;
		for (let top = 1; top > 0; ) {
			const link = stack[--top];
			for (let at = link >> 2, last = at + 4; at < last; at++) {
				const x = tree[at];
				const y = tree[at + 4];
				const z = tree[at + 8];
				probe[0] = frame[0] * x + frame[3] * y + frame[6] * z + frame[9];
				probe[1] = frame[1] * x + frame[4] * y + frame[7] * z + frame[10];
				probe[2] = frame[2] * x + frame[5] * y + frame[8] * z + frame[11];
				lookUp(field, false);
				const distance = found[4] > 0 ? Math.sqrt(found[0] * found[0] + found[4] * found[4]) : found[0];
				// A sphere's radius, or a sample's depth.
				const size = tree[at + 12] * stretch;
				if (!(link & 1)) {
					if (distance - size < apart + reach + leastDepth) stack[top++] = from.links[at + 16];
					continue;
				}
				const skin = apart + Math.max(0, leastDepth - size);
				if (distance >= skin + reach) continue;
				const core = Math.max(size, leastDepth) + apart;
				const root = Math.max(0, 1 / (core * core) - 1 / (thick * thick)) * settings.fullDepth * zoom;
				samples[end++] = x;
				samples[end++] = y;
				samples[end++] = z;
				samples[end++] = skin;
				samples[end++] = root * root;
			}
		}
		this.sampleCount = end / SAMPLE_SIZE;
	}

	/** A sample that is `d` cells deep costs `d² + hardening * d⁴`. */
	private sum(): void {
		const { from, to, samples } = this;
		const { field } = to.proxy;
		let energy = 0;
		let forceX = 0;
		let forceY = 0;
		let forceZ = 0;
		let torqueX = 0;
		let torqueY = 0;
		let torqueZ = 0;
		for (let at = 0, end = SAMPLE_SIZE * this.sampleCount; at < end; at += SAMPLE_SIZE) {
			const x = frame[0] * samples[at] + frame[3] * samples[at + 1] + frame[6] * samples[at + 2];
			const y = frame[1] * samples[at] + frame[4] * samples[at + 1] + frame[7] * samples[at + 2];
			const z = frame[2] * samples[at] + frame[5] * samples[at + 1] + frame[8] * samples[at + 2];
			probe[0] = x + frame[9];
			probe[1] = y + frame[10];
			probe[2] = z + frame[11];
			lookUp(field, true);
			const depth = samples[at + 3] - found[0] - found[4];
			if (depth <= 0) continue;
			const hardened = samples[at + 4] * depth * depth * depth;
			const power = depth + 2 * hardened;
			energy += (depth + hardened) * depth;
			forceX += power * found[1];
			forceY += power * found[2];
			forceZ += power * found[3];
			torqueX += power * (y * found[3] - z * found[2]);
			torqueY += power * (z * found[1] - x * found[3]);
			torqueZ += power * (x * found[2] - y * found[1]);
		}
		if (energy === 0) return;

		const cell = field.cell * to.scale;
		const { axes } = to;
		this.energy = energy * cell * cell;
		for (let axis = 0; axis < 3; axis++) {
			const force = 2 * cell * (axes[axis] * forceX + axes[axis + 3] * forceY + axes[axis + 6] * forceZ);
			const torque = 2 * cell * cell * (axes[axis] * torqueX + axes[axis + 3] * torqueY + axes[axis + 6] * torqueZ);
			const next = (axis + 1) % 3;
			const previous = (axis + 2) % 3;
			from.gradient[axis] -= force;
			from.gradient[3 + axis] -= torque;
			to.gradient[axis] += force;
			to.gradient[3 + axis] += torque;
			to.gradient[3 + next] += (from.center[previous] - to.center[previous]) * force;
			to.gradient[3 + previous] -= (from.center[next] - to.center[next]) * force;
		}
	}
}
