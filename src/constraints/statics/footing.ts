// How a vertical force on a rigid item is shared among the points that it rests on.

/** A point under an item, in the two level coordinates. */
export interface Foot {
	x: number;
	z: number;
	stiffness: number;
}

const NEWTON_STEPS = 30;
/** Keeps the tilt finite when the force lies beyond the feet, which then bear it at their nearest edge. */
const TILT_STIFFNESS = 1e-6;

/** Each foot's share of a force at (x, z), as springs that cannot pull would take it. `size` is about the item's. */
export function shareAmong(feet: readonly Foot[], x: number, z: number, size: number): number[] {
	const total = feet.reduce((sum, { stiffness }) => sum + stiffness, 0);
	const springs = feet.map((foot) => [(foot.x - x) / size, (foot.z - z) / size, foot.stiffness / total]);
	const forcesAt = ([sink, byX, byZ]: number[]): number[] =>
		springs.map(([dx, dz, stiffness]) => stiffness * Math.max(0, sink + byX * dx + byZ * dz));
	const energyAt = (state: number[]): number =>
		forcesAt(state).reduce((sum, force, k) => sum + (force * force) / springs[k][2] / 2, -state[0]) +
		(TILT_STIFFNESS * (state[1] * state[1] + state[2] * state[2])) / 2;

	let state = [1, 0, 0];
	for (let step = 0, energy = energyAt(state); step < NEWTON_STEPS; step++) {
		const aim = balanceOf(springs, forcesAt(state));
		let next = aim;
		for (let share = 0.5; share > 1e-4 && !(energyAt(next) <= energy); share /= 2) {
			next = state.map((entry, k) => entry + share * (aim[k] - entry));
		}
		const gain = energy - energyAt(next);
		if (gain > 0) [state, energy] = [next, energy - gain];
		if (!(gain > 1e-12 * Math.abs(energy))) break;
	}
	const forces = forcesAt(state);
	const sum = forces.reduce((a, b) => a + b, 0);
	return forces.map((force) => force / sum);
}

/** The sinking and the two tilts at which the springs that are now pressed would balance the force. */
function balanceOf(springs: number[][], forces: number[]): number[] {
	let [k, kx, kz, kxx, kxz, kzz] = [0, 0, 0, TILT_STIFFNESS, 0, TILT_STIFFNESS];
	springs.forEach(([dx, dz, stiffness], at) => {
		if (!forces[at]) return;
		[k, kx, kz] = [k + stiffness, kx + stiffness * dx, kz + stiffness * dz];
		[kxx, kxz, kzz] = [kxx + stiffness * dx * dx, kxz + stiffness * dx * dz, kzz + stiffness * dz * dz];
	});
	const cofactors = [kxx * kzz - kxz * kxz, kz * kxz - kx * kzz, kx * kxz - kz * kxx];
	const determinant = k * cofactors[0] + kx * cofactors[1] + kz * cofactors[2];
	return cofactors.map((cofactor) => cofactor / determinant);
}

/** Whether (x, z) lies inside the convex hull of the feet, by at least `margin`. */
export function isOver(feet: readonly Omit<Foot, 'stiffness'>[], x: number, z: number, margin: number): boolean {
	const sorted = feet.map((foot) => [foot.x - x, foot.z - z]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
	const turn = (a: number[], b: number[], c: number[]): number =>
		(b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
	// Each half of the hull, by Andrew's monotone chain.
	return [sorted, sorted.toReversed()].every((points) => {
		const chain: number[][] = [];
		for (const point of points) {
			while (chain.length > 1 && turn(chain[chain.length - 2], chain[chain.length - 1], point) <= 0) chain.pop();
			chain.push(point);
		}
		const isInside = (b: number[], k: number): boolean => {
			const [dx, dz] = [b[0] - chain[k][0], b[1] - chain[k][1]];
			const side = Math.sqrt(dx * dx + dz * dz);
			// Rounding gives very short sides any direction.
			return side < 0.01 * margin || turn(chain[k], b, [0, 0]) > margin * side;
		};
		return (
			chain.length > 1 && chain.slice(1).every(isInside) && chain[chain.length - 1][0] * chain[0][0] < -margin * margin
		);
	});
}
