// Which runs a command asks for.
import type { BenchArguments } from './arguments.js';
import type { Build } from './checkout.js';
import type { BenchCase } from './suites/case.js';
import type { Suite } from './suites/suites.js';

/** All that sets one run of a case apart from another. */
export interface Setting {
	/** An effort, or a time limit in seconds. */
	budget: string;
	loadFrom?: string;
	threads?: string;
	passedOn: string[];
	seed: number;
	support: string;
	/** Whether it is the commit of `--against` that runs. */
	isOther: boolean;
}

export interface Planned {
	setting: Setting;
	build: Build;
}

export const isLimit = (budget: string): boolean => !Number.isNaN(Number(budget));

/** A round is the runs that are compared. They follow each other, so that a change in the machine's speed falls on all. */
export function roundsOf(suite: Suite, args: BenchArguments, own: Build, other?: Build): Planned[][] {
	const { passedOn, supports } = args;
	const sides = [
		...supports.map((support) => ({ support, build: own })),
		...(other ? (other.knowsSupport ? supports : ['contact']).map((support) => ({ support, build: other })) : []),
	];
	// Unless another option changes the default, `any` is the same run as no flag.
	const loadings = args.loadFrom?.map((side) => (side === 'any' && !passedOn.length ? undefined : side)) ?? [undefined];
	const threadCounts = args.threads ?? suite.threads ?? [undefined];
	const variants = loadings.flatMap((loadFrom) => threadCounts.map((threads) => ({ loadFrom, threads })));
	return (args.budgets ?? suite.budgets).flatMap((budget) =>
		(args.seeds ?? suite.seeds ?? [0, 1, 2]).flatMap((seed) =>
			variants.map((variant) =>
				sides.map(({ support, build }) => ({
					build,
					setting: { budget, ...variant, passedOn, seed, support, isOther: build === other },
				})),
			),
		),
	);
}

export function optionsOf({ options }: BenchCase, { setting, build }: Planned): string[] {
	const { budget, loadFrom, threads, passedOn, seed, support } = setting;
	return [
		...options,
		...[isLimit(budget) ? '--time-limit' : '--effort', budget, '--seed', `${seed}`],
		...(build.knowsSupport ? ['--support', support] : []),
		...(loadFrom ? ['--load-from', loadFrom] : []),
		...(threads ? ['--threads', threads] : []),
		...passedOn,
	];
}
