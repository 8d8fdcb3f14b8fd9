import type { PaperConstants } from '../api/paper-constants.js';
import { type Bounds, sizeOf } from '../geometry/bounds.js';
import { logarithm, sineAndCosine } from '../math/portable.js';
import { Random } from '../math/random.js';
import { cubeRoot } from '../math/roots.js';
import { AXES, type Vec3, vec3 } from '../math/vector.js';
import type { Scene } from './scene.js';

/** C_0, standing on the origin. Its open sides take the paper's proportions and the volume Σ v_i / 0.35. */
export function startContainer({ bodies, limits }: Scene, { startFill, startAspect }: PaperConstants): Bounds {
	const isOpen = (k: number): boolean => limits[k] === Infinity;
	const volume = bodies.reduce((sum, body) => sum + body.volume, 0) / startFill;
	const unscaled = AXES.reduce((all: number, k) => all * (isOpen(k) ? startAspect[k] : limits[k]), 1);
	const growth = volume / unscaled;
	const factor = [growth, Math.sqrt(growth), cubeRoot(growth)][AXES.filter(isOpen).length - 1];
	const widest = (k: number): number => bodies.reduce((most, { size }) => Math.max(most, size[k]), 0);
	const [x, y, z]: Vec3 = vec3((k) => (isOpen(k) ? Math.max(factor * startAspect[k], widest(k)) : limits[k]));
	return { low: [-x / 2, 0, -z / 2], high: [x / 2, y, z / 2] };
}

/**
 * Algorithm 1, line 1: N positions, then N triples of zero angles. Largest first, the items go round and round
 * a G × G grid on the ground, so they start deep inside one another and the overlap loss builds the layers.
 */
export function startParameters(
	{ bodies }: Scene,
	container: Bounds,
	seed: number,
	constants: PaperConstants,
): Float64Array {
	const random = new Random(seed);
	const gaussian = (): number =>
		Math.sqrt(-2 * logarithm(1 - random.next())) * sineAndCosine(2 * Math.PI * random.next())[1];
	// G = max(1, ⌈∛N⌉ − 1), in whole numbers.
	let side = 1;
	while ((side + 1) * (side + 1) * (side + 1) < bodies.length) side++;
	const size = sizeOf(container);
	const along = (k: number, cell: number): number =>
		(((cell % side) + 0.5) / side - 0.5) * size[k] + constants.startJitter * gaussian();

	const parameters = new Float64Array(6 * bodies.length);
	const largestFirst = bodies.map((_, i) => i).sort((i, j) => bodies[j].volume - bodies[i].volume);
	largestFirst.forEach((i, rank) => {
		const lift = (constants.startLift * rank) / bodies.length;
		parameters.set([along(0, rank), bodies[i].size[1] / 2 + lift, along(2, Math.floor(rank / side))], 3 * i);
	});
	return parameters;
}
