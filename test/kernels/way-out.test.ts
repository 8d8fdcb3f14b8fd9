import { expect, test } from 'vitest';
import { loadScene } from '../../bench/kernels/load-scene.js';
import { cellSolid, cuboid } from '../../fixtures/shapes/blocks.js';
import { certify } from '../../src/legalize/certify.js';
import { separate } from '../../src/legalize/compact.js';
import { emptyLayout } from '../../src/model/layout.js';

/** A foot, a back, and perhaps a lip over the foot. It is 1 wide, and open towards +x. */
const clamp = (hasLip) =>
	cellSolid(
		[
			[0, 0.2, 1],
			[0, 0.2, 1.3, 1.5],
			[0, 1],
		],
		([x, y]) => x === 0 || y === 0 || (y === 2 && hasLip),
	);

/** A small cube at half the clamp's height, which reaches `depth` into its mouth and touches nothing. */
async function cubeInMouth(depth, hasLip = true) {
	const options = { rotation: 'none', loadFrom: 'top', support: 'contact' };
	const { scene } = await loadScene([clamp(hasLip), cuboid([0.4, 0.4, 0.4])], options);
	const { items, unit } = scene.problem;
	const layout = emptyLayout(2, [9, 9, 9]);
	for (const [item, x] of [0, 0.7 - depth].entries())
		layout.poses.set([x / unit, 0, 0, ...items[item].bases[0]], 7 * item);
	layout.present.fill(1);
	scene.restart(layout, 0);
	return { scene, depth: () => 0.7 - (scene.poseOf(1)[0] - scene.poseOf(0)[0]) * unit };
}

const FIELDS = { model: 'fields', gap: 0.01, cacheReach: 0.03, wallStiffness: 2 };
const FROM_TOP = { ...FIELDS, draft: 0.01 };

test('an item that could leave neither before another nor after it costs energy, and is pushed free', async () => {
	const { scene, depth } = await cubeInMouth(0.04);
	expect(scene.optimizer.measure(FIELDS, 'all')).toBe(0);
	scene.reset(0);
	expect(scene.optimizer.measure(FROM_TOP, 'all')).toBeGreaterThan(0);
	scene.optimizer.relax(FROM_TOP, 'all', { steps: 30, maxStep: 0.02, tolerance: 0 });
	expect(depth()).toBeLessThan(0);
	expect(depth()).toBeGreaterThan(-0.1);
});

test('one that only has to leave first costs nothing', async () => {
	const { scene } = await cubeInMouth(0.4, false);
	expect(scene.optimizer.measure(FROM_TOP, 'all')).toBe(0);
});

test('exact contacts free it by no more than it takes', async () => {
	const { scene, depth } = await cubeInMouth(0.02);
	const locked = scene.save();
	expect(certify(scene, locked).culprits).toEqual([1]);
	scene.restart(locked, 0);
	const { layout } = separate(scene);
	expect(depth()).toBeLessThan(0);
	expect(depth()).toBeGreaterThan(-0.02);
	expect(certify(scene, layout).culprits).toEqual([]);
});
