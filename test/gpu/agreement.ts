// Seeded scenes on the device and in the WebAssembly kernels. This module also runs in a browser.
import { loadScene } from '../../bench/kernels/load-scene.js';
import { bottle, channel, convexPolyhedron, cup, lBracket, ring } from '../../fixtures/shapes/index.js';
import { conditionsAt } from '../../src/anneal/schedule.js';
import { Chains } from '../../src/gpu/chains.js';
import { WIDTHS } from '../../src/gpu/config.js';
import { openDevice } from '../../src/gpu/device.js';
import { shapeData } from '../../src/gpu/shape-data.js';
import { Random } from '../../src/math/random.js';
import { emptyLayout } from '../../src/model/layout.js';

const COUNT = 12;
const SCENES = 6;

const relativeError = (found, wanted) =>
	Math.hypot(...found.map((part, k) => part - wanted[k])) / Math.hypot(...wanted);

/** Twelve items with a clearance, between two free sides and a fixed one, as a real GPU's workgroups would run them. */
export async function openScenes() {
	const shapes = [cup({ wall: 0.03 }), lBracket(), ring(), convexPolyhedron(new Random(1)), channel(), bottle()];
	const items = Array.from({ length: COUNT }, (_, k) => {
		const scale = 1 - k / 30;
		return { ...shapes[k % 6], matrix: [scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, scale, 0, 2 * k, 0, 0, 1] };
	});
	const loaded = await loadScene(items, { clearance: 0.004 });
	const container = { limits: [Infinity, 3, Infinity], padding: 0.1, maxAspect: 1.2, forcedSide: 0 };
	const scene = loaded.sceneFor({ container: { ...loaded.scene.problem.container, ...container } });
	const open = await openDevice();
	const data = shapeData(scene.problem.items, loaded.shapes, new Map(loaded.proxies.entries()));
	const chains = await Chains.create(open.device, scene.problem, data, { ...WIDTHS.hardware, chains: SCENES });
	return { scene, chains, open };
}

/** For each scene, the relative errors of the energy and of each kind of gradient. */
export async function compare({ scene, chains }, progress) {
	const conditions = conditionsAt(scene.problem, 1.2, progress);
	const layouts = Array.from({ length: SCENES }, (_, seed) => {
		const random = new Random(seed);
		const layout = emptyLayout(COUNT, [4 + seed / 2, 3, 3.2]);
		layout.present.fill(1, 0, COUNT - seed);
		for (let item = 0; item < COUNT; item++)
			layout.poses.set(
				[...layout.extent.map((side) => side * random.between(-0.4, 0.4)), ...random.rotation()],
				7 * item,
			);
		// From deep overlaps to those of a search. It is then squeezed, as at a minimum there is no gradient to compare.
		scene.restart(layout, 0);
		scene.optimizer.relax(conditions.held, 'all', { steps: 4 + 12 * seed, maxStep: 0.08, tolerance: 0 });
		const { poses, present, extent } = scene.save();
		return {
			poses: poses.map((entry, at) => (at % 7 < 3 ? 0.95 * entry : entry)),
			present,
			extent: extent.map((side) => 0.93 * side),
		};
	});
	for (const [chain, layout] of layouts.entries()) chains.put(chain, layout);
	chains.load([...layouts.keys()], conditions, 0, 0);

	const errors = [];
	for (const [chain, { energy, overlap, bySides }] of (await chains.measure()).entries()) {
		const found = (await chains.gradientOf(chain)).slice(0, 6 * (COUNT - chain));
		scene.restart(layouts[chain], 0);
		const wantedEnergy = scene.optimizer.measure(conditions.squeezed, 'all');
		const wanted = found.map((_, at) => scene.optimizer.gradient(Math.floor(at / 6), at % 6));
		const errorOf = (isOfKind) => relativeError(found.filter(isOfKind), wanted.filter(isOfKind));
		errors.push({
			energy: relativeError([energy], [wantedEnergy]),
			overlap: relativeError([overlap], [scene.optimizer.overlap]),
			shifts: errorOf((_, at) => at % 6 < 3),
			turns: errorOf((_, at) => at % 6 >= 3),
			sides: relativeError(
				bySides,
				[0, 1, 2].map((axis) => scene.optimizer.gradient(-1, axis)),
			),
		});
	}
	return errors;
}

/** At the soft start of a run, and at its hard end. */
export const compareAll = async (scenes) => [...(await compare(scenes, 0)), ...(await compare(scenes, 1))];
