import { expect, test } from 'vitest';
import { PAPER_CONSTANTS } from '../../src/api/paper-constants.js';
import { boxOf, posedPoints } from '../../src/geometry/bounds.js';
import { Random } from '../../src/math/random.js';
import { Objective } from '../../src/paper/cpu/objective.js';
import { CPU_DEVICE } from '../../src/paper/cpu/stepper.js';
import { TurningHull } from '../../src/paper/cpu/turning-hull.js';
import { eulerToQuat, toScene } from '../../src/paper/scene.js';
import { LOSS_NAMES } from '../../src/paper/stepper.js';
import { fourCubes, heap, OPEN, pebbles } from './scenes.js';

const WEIGHTS = {
	overlap: ['overlapWeight'],
	boundary: ['boundaryWeight'],
	contact: ['contactWeight'],
	gravity: ['gravityQuadratic', 'gravityLinear', 'gravityGround'],
	cohesion: ['cohesionWeight'],
	centripetal: ['centripetalWeight'],
};

test.each(LOSS_NAMES)('the %s loss has its hand-worked value', (name) => {
	const { bodies, parameters, container, losses } = fourCubes();
	expect(new Objective(bodies, PAPER_CONSTANTS).evaluate(parameters, container)[name]).toBeCloseTo(losses[name], 5);
});

test.each(LOSS_NAMES)('the gradient of the %s loss matches finite differences', (name) => {
	const others = LOSS_NAMES.filter((other) => other !== name).flatMap((other) => WEIGHTS[other]);
	const constants = { ...PAPER_CONSTANTS, ...Object.fromEntries(others.map((weight) => [weight, 0])) };
	const { bodies, parameters, container } = heap();
	const objective = new Objective(bodies, constants);
	expect(objective.evaluate(parameters, container)[name]).toBeGreaterThan(0.1);

	const isFree = [...bodies.flatMap(() => [1, 1, 1]), ...bodies.flatMap(({ freedom }) => freedom)];
	const nudged = (p, by) => objective.evaluate(parameters.with(p, parameters[p] + by), container)[name];
	for (const [p, slope] of objective.gradient.slice().entries()) {
		expect(slope).toBeCloseTo((isFree[p] * (nudged(p, 1e-6) - nudged(p, -1e-6))) / 2e-6, 4);
	}
});

test('the angles turn about x, then y, then z', () => {
	const quarter = Math.PI / 2;
	const moved = posedPoints(Float64Array.of(1, 2, 3), {
		rotation: eulerToQuat([quarter, quarter, quarter]),
		translation: [0, 0, 0],
	});
	// (1, 2, 3) goes to (1, −3, 2), then (2, −3, −1), then (3, 2, −1).
	expect([...moved]).toEqual([3, 2, -1].map((value) => expect.closeTo(value, 12)));
});

test('the box of a slowly turning hull is always that of all its vertices', () => {
	const [body] = toScene(pebbles(1, 3, 500), OPEN, 0, PAPER_CONSTANTS).bodies;
	const hull = new TurningHull(body);
	const random = new Random(1);
	const faces = new Float64Array(6);
	let angles = [0, 0, 0];
	for (let step = 0; step < 600; step++) {
		angles = angles.map((angle) => angle + random.between(-0.005, 0.012));
		hull.turn(...angles, faces, 0);
		const { low, high } = boxOf(posedPoints(body.points, { rotation: eulerToQuat(angles), translation: [0, 0, 0] }));
		expect([...faces]).toEqual([...low, ...high].map((value) => expect.closeTo(value, 12)));
	}
});

test('two steps follow Adam on the clipped gradient, with one rate for positions and one for angles', async () => {
	const { bodies, parameters, container } = heap();
	const clipped = (at) => {
		const objective = new Objective(bodies, PAPER_CONSTANTS);
		objective.evaluate(at, container);
		return objective.gradient.map((slope) => (0.5 * slope) / Math.hypot(...objective.gradient));
	};
	const stepper = CPU_DEVICE.createStepper(bodies, parameters, PAPER_CONSTANTS);
	stepper.step(container, 1);
	const once = (await stepper.parameters()).slice();
	stepper.step(container, 0.7);
	const twice = await stepper.parameters();
	const [first, second] = [clipped(parameters), clipped(once)];
	parameters.forEach((start, p) => {
		const rate = p < 3 * bodies.length ? 0.005 : 0.002;
		expect(once[p]).toBeCloseTo(start - (rate * first[p]) / (Math.abs(first[p]) + 1e-8), 10);
		const mean = (0.9 * first[p] + second[p]) / 1.9;
		const root = Math.sqrt((0.999 * first[p] ** 2 + second[p] ** 2) / 1.999);
		expect(twice[p]).toBeCloseTo(once[p] - (0.7 * rate * mean) / (root + 1e-8), 10);
	});
});
