import { product, type Vec3, vec3 } from '../../src/math/vector.js';
import type { Orientation } from './layout.js';

/**
 * Boxes that stay inside a container but may overlap. Each `try` method makes a change, keeps it if the energy
 * rises by no more than `allowance`, and tells whether it did.
 */
export class SoftBoxes {
	readonly orientations: Orientation[] = [];
	/** Low x, y, z and high x, y, z of each box. */
	private readonly faces: Float64Array;

	constructor(
		count: number,
		readonly container: Vec3,
	) {
		this.faces = new Float64Array(6 * count);
	}

	centreOf(i: number): Vec3 {
		return vec3((k) => (this.faces[6 * i + k] + this.faces[6 * i + 3 + k]) / 2);
	}

	/** Sets a box as near to `centre` as the walls allow. */
	put(i: number, orientation: Orientation, centre: Vec3): void {
		this.orientations[i] = orientation;
		for (let k = 0; k < 3; k++) {
			const side = orientation.size[k];
			const low = Math.max(0, Math.min(centre[k] - side / 2, this.container[k] - side));
			this.faces[6 * i + k] = low;
			this.faces[6 * i + 3 + k] = low + side;
		}
	}

	tryMove(i: number, orientation: Orientation, centre: Vec3, allowance: number): boolean {
		if (orientation.size.some((side, k) => side > this.container[k])) return false;
		const [oldOrientation, oldCentre] = [this.orientations[i], this.centreOf(i)];
		const limit = this.overlapOf(i) + allowance;
		this.put(i, orientation, centre);
		if (this.overlapOf(i, limit) <= limit) return true;
		this.put(i, oldOrientation, oldCentre);
		return false;
	}

	trySwap(i: number, j: number, allowance: number): boolean {
		const [first, second] = [this.centreOf(i), this.centreOf(j)];
		const limit = this.overlapOf(i) + this.overlapOf(j) + allowance;
		this.put(i, this.orientations[i], second);
		this.put(j, this.orientations[j], first);
		const overlap = this.overlapOf(i, limit);
		if (overlap <= limit && overlap + this.overlapOf(j, limit - overlap) <= limit) return true;
		this.put(i, this.orientations[i], first);
		this.put(j, this.orientations[j], second);
		return false;
	}

	/** Scales one side of the container, and the centres with it. */
	tryStretch(axis: number, factor: number, pressure: number, allowance: number): boolean {
		const { container, orientations } = this;
		const side = container[axis];
		if (orientations.some(({ size }) => size[axis] > side * factor)) return false;
		const energy = (): number =>
			orientations.reduce((sum, _, i) => sum + this.overlapOf(i, Infinity, i), pressure * product(container));
		const limit = energy() + allowance;
		const saved = this.faces.slice();
		container[axis] *= factor;
		orientations.forEach((orientation, i) => {
			const centre = this.centreOf(i);
			centre[axis] *= factor;
			this.put(i, orientation, centre);
		});
		if (energy() <= limit) return true;
		container[axis] = side;
		this.faces.set(saved);
		return false;
	}

	/** The volume that a box shares with the others among the first `count`. The sum stops once it exceeds `limit`. */
	private overlapOf(i: number, limit = Infinity, count = this.orientations.length): number {
		const { faces } = this;
		const a = 6 * i;
		const [lowX, lowY, lowZ, highX, highY, highZ] = [
			faces[a],
			faces[a + 1],
			faces[a + 2],
			faces[a + 3],
			faces[a + 4],
			faces[a + 5],
		];
		let volume = 0;
		for (let b = 0; b < 6 * count; b += 6) {
			// Adding the comparisons spares the branches, which are hard to predict here.
			const apartX = +(faces[b] >= highX) + +(faces[b + 3] <= lowX);
			const apartY = +(faces[b + 1] >= highY) + +(faces[b + 4] <= lowY);
			if (apartX + apartY > 0 || faces[b + 2] >= highZ || faces[b + 5] <= lowZ || b === a) continue;
			volume +=
				(Math.min(highX, faces[b + 3]) - Math.max(lowX, faces[b])) *
				(Math.min(highY, faces[b + 4]) - Math.max(lowY, faces[b + 1])) *
				(Math.min(highZ, faces[b + 5]) - Math.max(lowZ, faces[b + 2]));
			if (volume > limit) break;
		}
		return volume;
	}
}
