import { product } from '../../math/vector.js';
import { isClosed } from '../../model/container.js';
import { lossBound, lossOf } from '../../model/objective.js';
import type { Setting, Step, Strategy } from '../strategy.js';

/** Rounder items do better in staggered rows. This is the share of its box that an item's hull must fill. */
const LEAST_FULLNESS = 0.85;

/** For copies of a box-like item in a closed container: a parted grid, with copies at 45° where its gaps cross. */
export class Interstices implements Strategy {
	loss = Infinity;
	readonly slope = 1;
	leastWork = 0.02;

	/** One more copy may take a thousand times the work, which is worth it only if that would be the last. */
	readonly goal: number;

	constructor(private readonly setting: Setting) {
		this.goal = lossBound(setting.problem);
	}

	static appliesTo({ problem: { items, container } }: Setting): boolean {
		const [{ kind, orientations, hullVolume }] = items;
		const isBoxLike = orientations.some(({ size }) => hullVolume > LEAST_FULLNESS * product(size));
		return isClosed(container) && items.length > 4 && isBoxLike && items.every((item) => item.kind === kind);
	}

	async step({ executor, random, record, work, submit }: Step): Promise<void> {
		const { problem, verifyWork } = this.setting;
		const share = Math.min(work, executor.workLeft(2, 2 * verifyWork)) / 2;
		const seeds = [0, 1].map(() => random.below(2 ** 31));
		const found = await Promise.all(seeds.map((seed) => executor.run('fillInterstices', problem, share, seed)));
		const layouts = found.flatMap(({ result }) => result ?? []);
		if (!layouts.length) this.leastWork = Infinity;
		const proofs = layouts
			.filter((layout) => lossOf(problem, layout) < Math.min(record, this.loss))
			.map(async (layout) => (await executor.run('certify', problem, layout)).result.packing);
		for (const proof of proofs) submit(proof);
		const proven = (await Promise.all(proofs)).flatMap((packing) => packing ?? []);
		this.loss = Math.min(
			this.loss,
			...layouts
				.filter((layout) => lossOf(problem, layout) >= record)
				.concat(proven)
				.map((layout) => lossOf(problem, layout)),
		);
	}
}
