// `npm run bench:kernels`: times the SIMD energy and gradient against plain TypeScript, on the same work.
//
// Both get the same shapes and near pairs, and replay the same poses: the last steps of a real relaxation, there and
// back. Both turn poses into matrices, and gather a pair's samples again by the same rule. Only the kernel is charged
// for the calls into WebAssembly and for keeping the list of pairs. They take turns after a warm-up, the clock is the
// process's CPU time, and the run fails unless their energies agree.
import { cpus } from 'node:os';
import { SETS } from '../../fixtures/sets.js';
import { ANNEAL_CONFIG } from '../../src/anneal/config.js';
import { conditionsAt, spacingOf } from '../../src/anneal/schedule.js';
import type { Energy } from '../../src/collision/energy.js';
import type { CollisionScene } from '../../src/collision/scene.js';
import { boxLayout } from '../../src/construct/box-layout.js';
import type { Layout } from '../../src/model/layout.js';
import { median } from '../summary.js';
import { loadScene } from './load-scene.js';
import { PlainEnergy } from './plain-energy.js';

const ITEMS = 100;
const STEPS = 30;
const [WARM_UPS, ROUNDS] = [3, 9];
/** The kernels' `LISTING_MARGIN`. */
const LISTING_MARGIN = 0.08;

/** Squeezes the items together, and records how they go on to move under a greater pressure. */
function recordRelaxation(scene: CollisionScene): { layouts: Layout[]; held: Energy } {
	const start = boxLayout(scene, { work: 0, seed: 0 });
	const { squeezed, held } = conditionsAt(scene.problem, spacingOf(scene.problem, start), 0.5);
	const relax = (energy: Energy, steps: number): Layout => {
		scene.optimizer.relax(energy, 'all', { steps, maxStep: ANNEAL_CONFIG.maxStep, tolerance: 0 });
		return scene.save();
	};
	scene.restart(start, 0);
	const settled = relax(squeezed, 300);
	const layouts = Array.from({ length: STEPS }, (_, step) => {
		scene.load(settled);
		return relax({ ...squeezed, pressure: 2 * (squeezed.pressure as number) }, step + 1);
	});
	scene.optimizer.measure(held, 'all');
	return { layouts: [...layouts, ...layouts.toReversed()], held };
}

/** The mean CPU time of an evaluation in microseconds, and the sum of the energies. */
function replay(layouts: Layout[], energyAt: (layout: Layout) => number): { time: number; energy: number } {
	const before = process.cpuUsage();
	const energy = layouts.reduce((sum, layout) => sum + energyAt(layout), 0);
	const { user, system } = process.cpuUsage(before);
	return { time: (user + system) / layouts.length, energy };
}

console.log(`${cpus()[0]?.model.trim()}, Node ${process.version}. Median of ${ROUNDS} rounds, ${ITEMS} items.\n`);
console.log('| Set | Pairs | Samples | Pairs gathered anew | SIMD µs | TypeScript µs | Ratio |');
console.log('| --- | ---: | ---: | ---: | ---: | ---: | ---: |');
for (const name of ['kitchen', 'gear', 'mixed', 'convex'] as const) {
	const loaded = await loadScene(SETS[name](ITEMS));
	const {
		scene,
		kernels: { call },
	} = loaded;
	const { layouts, held } = recordRelaxation(scene);
	scene.load(layouts[STEPS >> 1]);
	const pairs = Array.from({ length: call.listPairs(LISTING_MARGIN) }, (_, slot): [number, number] => [
		call.firstOfPair(slot),
		call.secondOfPair(slot),
	]);
	const plain = new PlainEnergy(loaded, scene.problem.items, pairs, held);
	const bySimd = (layout: Layout): number => {
		scene.load(layout);
		return call.evaluate();
	};
	const byPlain = (layout: Layout): number => {
		plain.evaluate(layout);
		return plain.energy;
	};

	const rounds = Array.from({ length: WARM_UPS + ROUNDS }, () => [replay(layouts, bySimd), replay(layouts, byPlain)]);
	const disagreement = Math.max(...rounds.map(([a, b]) => Math.abs(a.energy / b.energy - 1)));
	if (!(disagreement < 1e-3)) throw new Error(`The energies of ${name} differ by a share of ${disagreement}.`);
	const [simd, typescript] = [0, 1].map((side) => median(rounds.slice(WARM_UPS).map((round) => round[side].time)));
	const gathered = `${((100 * plain.gatherings) / (rounds.length * layouts.length * pairs.length)).toFixed(1)}%`;
	const times = [simd.toFixed(0), typescript.toFixed(0), (typescript / simd).toFixed(2)];
	console.log(`| ${[name, pairs.length, plain.sampleCount, gathered, ...times].join(' | ')} |`);
}
