import { expect, test } from 'vitest';
import { loadScene } from '../../bench/kernels/load-scene.js';
import { cuboid } from '../../fixtures/shapes/index.js';
import { findFaults, isVetoed } from '../../src/anneal/faults.js';
import { conditionsAt } from '../../src/anneal/schedule.js';
import { invert, multiply } from '../../src/math/quaternion.js';
import { emptyLayout } from '../../src/model/layout.js';

/** A block that lies along x between walls that are 1 apart, turned about y by this angle. */
async function between(size, angle) {
	const { scene, shapes } = await loadScene([cuboid(size)], { container: [1, 'auto', 3] });
	const { unit, container } = scene.problem;
	const inScene = multiply([0, Math.sin(angle / 2), 0, Math.cos(angle / 2)], invert(shapes[0].turn));
	const layout = emptyLayout(
		1,
		container.limits.map((limit) => Math.min(limit, 3 / unit)),
	);
	layout.poses.set([0, 0, 0, ...multiply(invert(container.toScene), inScene)]);
	layout.present[0] = 1;
	scene.restart(layout, 0);
	const conditions = conditionsAt(scene.problem, 1, 0);
	const verdicts = [findFaults(scene, conditions, false).length === 1, isVetoed(scene, conditions, [0], [0], false)];
	expect([...scene.poseOf(0)]).toEqual([...layout.poses]);
	return verdicts;
}

test.each([
	['is 1% too long', [1.01, 0.5, 0.4], 0, true],
	['is too long, and slightly tilted', [1.01, 0.5, 0.4], 0.05, true],
	['fits exactly', [1, 0.5, 0.4], 0, false],
	['is too long only while it is tilted', [0.999, 0.5, 0.4], 0.1, false],
	['is thin enough to slip free', [1.01, 0.01, 0.01], 0, false],
])('a block between two walls that %s', async (_, size, angle, isFault) => {
	expect(await between(size, angle)).toEqual([isFault, isFault]);
});
