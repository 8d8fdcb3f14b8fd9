// The field energy of `src/kernels/assembly/energy` and its gradient, one number at a time. It has the same fields,
// sample trees and caches, so that only the language and SIMD differ. An evaluation allocates nothing.

import { type Energy, THIN_PARTS } from '../../src/collision/energy.js';
import type { Layout } from '../../src/model/layout.js';
import type { ProblemItem } from '../../src/model/problem.js';
import type { LoadedScene } from './load-scene.js';
import { type FieldSettings, PlainBody } from './plain-body.js';
import { PlainOverlap } from './plain-overlap.js';

interface PlainPair {
	a: PlainBody;
	b: PlainBody;
	aInB: PlainOverlap;
	bInA: PlainOverlap;
	/** `a` as `b` saw it when the samples were gathered. */
	anchor: Float64Array;
}

const relative = new Float64Array(12);

export class PlainEnergy {
	readonly bodies: PlainBody[];
	/** The gradient with respect to the container's half sides. */
	readonly bySides = new Float64Array(3);
	energy = 0.0;
	/** How often a pair's samples were gathered. */
	gatherings = 0;
	private readonly pairs: PlainPair[];
	private readonly settings: FieldSettings;

	constructor(
		{ shapes, proxies, scene }: LoadedScene,
		items: ProblemItem[],
		pairs: [number, number][],
		energy: Energy,
	) {
		const settings = { ...energy, ...THIN_PARTS.fields, clearance: scene.problem.clearance };
		this.settings = settings;
		this.bodies = items.map(({ shape, radius }) => new PlainBody(shapes[shape], proxies[shape], radius));
		this.pairs = pairs.map(([first, second]) => {
			const [a, b] = [this.bodies[first], this.bodies[second]];
			const [aInB, bInA] = [new PlainOverlap(a, b, settings), new PlainOverlap(b, a, settings)];
			return { a, b, aInB, bInA, anchor: new Float64Array(12).fill(Infinity) };
		});
	}

	get sampleCount(): number {
		return this.pairs.reduce((sum, { aInB, bInA }) => sum + aInB.sampleCount + bInA.sampleCount, 0);
	}

	/** Sets `energy`, `bySides` and each body's gradient. Every item must be present. */
	evaluate(layout: Layout): void {
		const { bodies, pairs } = this;
		this.energy = 0;
		this.bySides.fill(0);
		for (let index = 0; index < bodies.length; index++) {
			bodies[index].place(layout.poses, index);
			bodies[index].gradient.fill(0);
			for (let wall = 0; wall < 6; wall++) this.addWall(bodies[index], layout, wall >> 1, wall & 1 ? -1 : 1);
		}
		for (let slot = 0; slot < pairs.length; slot++) {
			const pair = pairs[slot];
			const regather = this.renewCache(pair);
			pair.aInB.evaluate(regather);
			pair.bInA.evaluate(regather);
			this.energy += pair.aInB.energy + pair.bInA.energy;
		}
	}

	private renewCache({ a, b, anchor }: PlainPair): boolean {
		a.seenFrom(b, relative);
		let turned = 0;
		let shifted = 0;
		for (let at = 0; at < 9; at++) turned += (relative[at] - anchor[at]) * (relative[at] - anchor[at]);
		for (let at = 9; at < 12; at++) shifted += (relative[at] - anchor[at]) * (relative[at] - anchor[at]);
		if (Math.sqrt(shifted) + Math.sqrt(turned / 2) * a.scale <= this.settings.cacheReach) return false;
		anchor.set(relative);
		this.gatherings++;
		return true;
	}

	/** The square of the 4-norm of how far the outline's points pass through a wall. */
	private addWall(
		{ axes, center, gradient, scale, shape }: PlainBody,
		layout: Layout,
		axis: number,
		side: number,
	): void {
		const { outline, half } = shape;
		const room = (layout.extent[axis] - this.settings.gap) / 2 - side * center[axis];
		const alongX = side * scale * axes[axis];
		const alongY = side * scale * axes[axis + 3];
		const alongZ = side * scale * axes[axis + 6];
		const ofBox = Math.abs(alongX) * half[0] + Math.abs(alongY) * half[1] + Math.abs(alongZ) * half[2];
		if (Math.min(ofBox, scale) < room) return;
		let fourth = 0;
		let third = 0;
		let x = 0;
		let y = 0;
		let z = 0;
		for (let packet = 0; packet < outline.length; packet += 12) {
			for (let at = packet; at < packet + 4; at++) {
				const depth = alongX * outline[at] + alongY * outline[at + 4] + alongZ * outline[at + 8] - room;
				if (depth <= 0) continue;
				const cube = depth * depth * depth;
				fourth += cube * depth;
				third += cube;
				x += cube * outline[at];
				y += cube * outline[at + 4];
				z += cube * outline[at + 8];
			}
		}
		if (fourth === 0) return;
		const gain = (2 * this.settings.wallStiffness) / Math.sqrt(fourth);
		const next = (axis + 1) % 3;
		const previous = (axis + 2) % 3;
		this.energy += this.settings.wallStiffness * Math.sqrt(fourth);
		this.bySides[axis] -= gain * third;
		gradient[axis] += side * gain * third;
		gradient[3 + next] += side * gain * scale * (axes[previous] * x + axes[previous + 3] * y + axes[previous + 6] * z);
		gradient[3 + previous] -= side * gain * scale * (axes[next] * x + axes[next + 3] * y + axes[next + 6] * z);
	}
}
