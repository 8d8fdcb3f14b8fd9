// The exact checks against the oracle, on seeded random poses.
import { describe, expect, it } from 'vitest';
import { loadScene } from '../../bench/kernels/load-scene.js';
import { ball, cuboid, cup, hollowBox } from '../../fixtures/shapes/index.js';
import { EXACT } from '../../src/collision/energy.js';
import { verify } from '../../src/constraints/verify.js';
import { certify } from '../../src/legalize/certify.js';
import { Random } from '../../src/math/random.js';
import { emptyLayout } from '../../src/model/layout.js';
import { Body, floatingAmong, meetsOnTheWay, placed } from '../oracle.js';
import { things } from '../search/things.js';

const DOWN = [0, -1, 0];

/** A scene, and the oracle's view of it in the solver's frame and units. */
async function stage(items) {
	const { scene: first, shapes, sceneFor } = await loadScene(items, { allowInterlock: true, rotation: 'none' });
	const { problem } = first;
	const staged = { scene: first };
	const meshes = shapes.map(({ mesh }) => ({
		positions: Float32Array.from(mesh.points),
		indices: mesh.corners,
	}));
	const bodyOf = (item) => {
		const [{ shape, radius }, pose] = [problem.items[item], [...staged.scene.poseOf(item)]];
		return new Body(placed(meshes[shape], { scale: radius }), {
			translation: pose.slice(0, 3),
			rotation: pose.slice(3),
		});
	};
	/** The same poses, under a changed problem. */
	const change = (changes, layout = staged.scene.save()) => {
		staged.scene = sceneFor(changes);
		staged.scene.restart(layout, 0);
		return staged.scene;
	};
	const arrange = (poses, changes = {}) => {
		change(changes, emptyLayout(items.length, [9, 9, 9]));
		for (const [item, pose] of poses) staged.scene.place(item, pose);
		return poses.map(([item]) => bodyOf(item));
	};
	return Object.assign(staged, { arrange, bodyOf, change });
}

const poseWithin = (random, reach) => [...DOWN.map(() => random.between(-reach, reach)), ...random.rotation()];

/** Both answers must be common, or the comparison says little. */
function expectBothAnswers(answers) {
	expect(Math.min(...[true, false].map((answer) => answers.filter((each) => each === answer).length))).toBeGreaterThan(
		9,
	);
}

const staged = await stage([...things(6), ball({ segments: 52 })]);
const { arrange, bodyOf, change } = staged;

function randomPair(random, reach, changes) {
	const items = random.shuffle([...staged.scene.present.keys()]).slice(0, 2);
	const poses = items.map((item) => [item, poseWithin(random, reach)]);
	return { items, bodies: arrange(poses, changes) };
}

describe('the verifier', () => {
	it('finds the pairs that overlap', () => {
		const random = new Random(1);
		const answers = Array.from({ length: 200 }, (_, trial) => {
			const [a, b] = randomPair(random, 0.8).bodies;
			const { tooClose, enclosed } = verify(staged.scene, DOWN);
			expect(tooClose.length + enclosed.length > 0, `trial ${trial}`).toBe(a.overlap(b) > 0);
			return tooClose.length > 0;
		});
		expectBothAnswers(answers);
	});

	it('measures the clearance to a millionth', () => {
		const random = new Random(2);
		for (let trials = 0; trials < 60; ) {
			const [a, b] = randomPair(random, 1).bodies;
			const gap = a.gap(b, 0.3);
			if (gap < 1e-4 || gap > 0.29) continue;
			const isTooClose = (clearance) => {
				return verify(change({ clearance }), DOWN).tooClose.length > 0;
			};
			expect([isTooClose(gap - 1e-6), isTooClose(gap + 1e-6)], `trial ${trials++}`).toEqual([false, true]);
		}
	});

	it('finds items that reach through a fixed wall', () => {
		const random = new Random(3);
		for (let trial = 0; trial < 60; trial++) {
			const [a, b] = randomPair(random, 1).bodies;
			const { min, max } = a.box.clone().union(b.box);
			const overflows = (shortfall) => {
				const limits = max.clone().sub(min).toArray();
				limits[trial % 3] -= shortfall;
				return verify(change({ container: { ...staged.scene.problem.container, limits } }), DOWN).overflows;
			};
			expect([overflows(0), overflows(5e-5)], `trial ${trial}`).toEqual([false, true]);
		}
	});

	it.each([0, 0.05])('finds the items that float, with a clearance of %d', (clearance) => {
		const random = new Random(4);
		for (let trial = 0; trial < 6; trial++) {
			const items = [0, 1, 2, 3, 4, 5];
			const poses = random.shuffle([...items]).map((item, level) => [item, poseWithin(random, 0.6).with(1, 4 * level)]);
			arrange(poses, { clearance });
			expect(verify(staged.scene, DOWN).floating).toHaveLength(5);
			expect(certify(staged.scene, staged.scene.save())).toHaveProperty('packing');
			for (const lift of [0, 0.002]) {
				staged.scene.shift(poses[1 + random.below(5)][0], [0, lift, 0]);
				const bodies = items.map(bodyOf);
				const { floating, tooClose } = verify(staged.scene, DOWN);
				if (!lift) expect([...floating, ...tooClose]).toEqual([]);
				const floor = Math.min(...bodies.map(({ box }) => box.min.y));
				if (!tooClose.length) expect(floating, `trial ${trial}`).toEqual(floatingAmong(bodies, floor, clearance));
			}
		}
	});

	it('finds a small item in a solid or a sealed cavity, but not in a cup or a crate', async () => {
		const hosts = [ball({ segments: 10 }), hollowBox(), cup({ segments: 10 }), hollowBox({ open: true })];
		const small = await stage([...hosts, cuboid([0.05, 0.1, 0.07])]);
		const random = new Random(5);
		const answers = Array.from({ length: 200 }, (_, trial) => {
			const host = trial % hosts.length;
			const [outer, inner] = small.arrange([
				[host, poseWithin(random, 0)],
				[hosts.length, poseWithin(random, 0.7)],
			]);
			const { tooClose, enclosed } = verify(small.scene, DOWN);
			const wanted = inner.overlap(outer) > 0 ? [[hosts.length, host]] : [];
			if (!tooClose.length) expect(enclosed, `trial ${trial}`).toEqual(wanted);
			return enclosed.length > 0;
		});
		expectBothAnswers(answers);
	});
});

describe('a sweep', () => {
	it('stops at the first contact, and passes only where small steps meet nothing', () => {
		const random = new Random(6);
		const answers = [];
		while (answers.length < 50) {
			const { items, bodies } = randomPair(random, 1);
			const [mover, obstacle] = bodies;
			if (mover.overlap(obstacle) > 0) continue;
			const toward = obstacle.pose.translation.map(
				(part, k) => part - mover.pose.translation[k] + random.between(-1.5, 1.5),
			);
			const direction = toward.map((part) => part / Math.hypot(...toward));
			const travel = staged.scene.triangles.freeTravel(...items, direction, 20, 0.01, 1e-7);
			const isBlocked = staged.scene.triangles.blocks(...items, direction, EXACT);
			if (travel > 0 && travel < 20) {
				expect(mover.moved(direction, travel).gap(obstacle, 0.02)).toBeCloseTo(0.01, 5);
			}
			const wayIn = direction.map((part) => -part);
			if (isBlocked) expect(travel).toBeLessThan(20);
			else expect(meetsOnTheWay(mover, obstacle, wayIn)).toBe(false);
			answers.push(isBlocked);
		}
		expectBothAnswers(answers);
	});
});
