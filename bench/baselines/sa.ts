import { multiply, normalizeQuat } from '../../src/math/quaternion.js';
import { Random } from '../../src/math/random.js';
import { product, type Vec3, vec3 } from '../../src/math/vector.js';
import { separateAndCompact } from './compact.js';
import { type BaselineJob, type Layout, type Orientation, orient, quarterTurns, smaller } from './layout.js';
import { SoftBoxes } from './soft-boxes.js';

/** Energies are volumes. Pairs are the values at the start and at the end, between which they change geometrically. */
const SA_CONFIG = {
	/** Share of the first container that the boxes fill. */
	startFill: 0.5,
	/** As a share of the mean box volume. */
	temperature: [0.04, 0.0005],
	/** The cost of a unit of container, beside a unit of overlap. */
	pressure: [0.15, 0.025],
	/** Shares of the moves. The rest are shifts. */
	swaps: 0.25,
	quarterTurns: 0.15,
	jumps: 0.05,
	tilts: 0.005,
	/** Moves for each item between two moves of a wall. */
	sweeps: 4,
	/** The steps of shifts and walls adapt until this share is accepted. */
	acceptance: 0.35,
	/** When the state is made free of overlap, as shares of the budget. The best is kept. */
	harvests: [0.8, 0.9, 0.95, 0.99],
};

/** SA: anneals positions, rotations and the container's sides from a random start, with a penalty on overlap. */
export function sa({ hulls, seed, spent }: BaselineJob): Layout {
	const random = new Random(seed);
	const turns = hulls.map(quarterTurns);
	const meanVolume = turns.reduce((sum, [{ size }]) => sum + product(size), 0) / hulls.length;
	const longest = Math.max(...turns.flatMap(([{ size }]) => size));
	const side = Math.max(longest, Math.cbrt((meanVolume * hulls.length) / SA_CONFIG.startFill));
	const state = new SoftBoxes(hulls.length, [side, side, side]);
	const anywhere = (): Vec3 => vec3((k) => random.between(0, state.container[k]));
	for (const [i, choices] of turns.entries()) state.put(i, random.pick(choices), anywhere());

	let temperature = 0;
	const steps = { shift: 0.2 * longest, wall: 0.02 };
	const allowance = (): number => -temperature * Math.log(1 - random.next());
	const adapt = (name: keyof typeof steps, most: number, accepted: boolean, rate: number): void => {
		steps[name] = Math.min(most, steps[name] * (1 + rate * (Number(accepted) - SA_CONFIG.acceptance)));
	};
	const tilted = (i: number): Orientation => {
		const [x, y, z] = vec3(() => random.between(-0.03, 0.03));
		return orient(hulls[i], normalizeQuat(multiply([x, y, z, 1], state.orientations[i].rotation)));
	};
	const move = (i: number): void => {
		let kind = random.next();
		const is = (share: number): boolean => {
			kind -= share;
			return kind < 0;
		};
		const centre = state.centreOf(i);
		if (is(SA_CONFIG.swaps)) state.trySwap(i, random.below(hulls.length), allowance());
		else if (is(SA_CONFIG.quarterTurns)) state.tryMove(i, random.pick(turns[i]), centre, allowance());
		else if (is(SA_CONFIG.jumps)) state.tryMove(i, random.pick(turns[i]), anywhere(), allowance());
		else if (is(SA_CONFIG.tilts)) state.tryMove(i, tilted(i), centre, allowance());
		else {
			centre[random.below(3)] += random.between(-steps.shift, steps.shift);
			adapt('shift', longest, state.tryMove(i, state.orientations[i], centre, allowance()), 0.01);
		}
	};

	const harvests = SA_CONFIG.harvests.map((until) => {
		for (let share = spent(); share < until; share = spent()) {
			const now = ([first, last]: number[]): number => first * (last / first) ** share;
			temperature = meanVolume * now(SA_CONFIG.temperature);
			for (let count = 0; count < SA_CONFIG.sweeps * hulls.length; count++) move(count % hulls.length);
			const factor = Math.exp(random.between(-steps.wall, steps.wall));
			adapt('wall', 0.1, state.tryStretch(random.below(3), factor, now(SA_CONFIG.pressure), allowance()), 0.1);
		}
		return separateAndCompact(
			[...state.orientations],
			hulls.map((_, i) => state.centreOf(i)),
		);
	});
	return harvests.reduce(smaller);
}
