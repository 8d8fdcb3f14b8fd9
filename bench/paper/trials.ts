import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SetName } from './published.js';
import { drawSample, type Sample } from './sample.js';

/** The numbers that one run gave. */
export type Figures = Record<string, number>;

/** A way to pack a sample. Its runs are kept in `<name>.json`. */
export interface Method {
	name: string;
	run(sample: Sample): Promise<Figures>;
}

export interface TrialPlan {
	counts: number[];
	seeds: number[];
	folder: string;
	/** Whether runs that an earlier command left in `folder` are used instead of being made again. */
	reuse: boolean;
}

/** Makes each run once, however many tables show it, and saves it at once. */
export class Trials {
	private readonly kept = new Map<string, Record<string, Figures>>();

	constructor(readonly plan: TrialPlan) {}

	/** One run for each seed. */
	async of(method: Method, set: SetName, count: number): Promise<Figures[]> {
		const path = join(this.plan.folder, `${method.name}.json`);
		const runs: Record<string, Figures> =
			this.kept.get(path) ?? (this.plan.reuse && existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {});
		this.kept.set(path, runs);
		const keyOf = (seed: number): string => `${set}-${count} seed ${seed}`;
		for (const seed of this.plan.seeds.filter((seed) => !runs[keyOf(seed)])) {
			runs[keyOf(seed)] = await method.run(drawSample(set, count, seed));
			writeFileSync(path, JSON.stringify(runs, null, '\t'));
		}
		return this.plan.seeds.map((seed) => runs[keyOf(seed)]);
	}
}
