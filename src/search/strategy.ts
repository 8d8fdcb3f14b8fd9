import type { Stack } from '../construct/stacks.js';
import type { Random } from '../math/random.js';
import type { Layout, Packing } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import type { Executor } from '../runtime/executor.js';
import type { PreparedShape } from '../shapes/types.js';
import type { FirstPatterns } from './strategies/patterns.js';

/** What a search is asked to do. */
export interface Brief {
	problem: Problem;
	shapes: readonly PreparedShape[];
	seed: number;
	/** Where the items lay, if that may be a packing already. */
	given?: Layout;
	/** The work of a step at level 0. By default it follows the number of items that can fit. */
	unitWork?: number;
	/** A layout with a higher loss is of no use, and is not proven. */
	ceiling?: number;
	/** For a closed container: whether a packing that leaves an item out is of no use. */
	isAllOrNothing?: boolean;
	/** For a closed container: a search for the same items with all sides open, which has already run as far as this one will. */
	allOpen?: OpenSearch;
}

export interface OpenSearch {
	readonly brief: Brief;
	readonly loss: number;
	readonly result: Promise<Packing | undefined>;
	advanceTo(level: number, executor: Executor): Promise<void>;
}

/** The brief, and what the first quick packing has shown. */
export interface Setting extends Brief {
	unitWork: number;
	/** The quick packing of the items' boxes. */
	boxes: Layout;
	/** The sets of copies that nest. */
	stacks: Stack[];
	/** The work of proving the quick packing, which sets the scale of every proof. */
	verifyWork: number;
	/** Only for a problem with many copies. */
	patterns?: FirstPatterns;
}

/** One turn of one strategy. Only under a time limit can it differ from one run of the program to the next. */
export interface Step {
	level: number;
	/** To be spent in all, on as many workers as it can use. */
	work: number;
	/** Whether its work was cut to fit a time limit. */
	isLast?: boolean;
	random: Random;
	executor: Executor;
	/** The lowest loss of all strategies before this round. */
	record: number;
	/** The best packing of the earlier rounds. */
	incumbent: Promise<Packing | undefined>;
	/** Offers a packing whose proof is not over, in case the search is cut off before it is. */
	show?(packing: Packing): void;
	/** Hands in a packing that is being proven. The next round does not wait for it. */
	submit(proof: Promise<Packing | undefined>): void;
}

/** A way to find layouts. Each step is a new try, with about six times the work of the last. */
export interface Strategy {
	/** The `lossOf` that it has reached, proven or not. Infinity before its first step. */
	readonly loss: number;
	/** What it gains from more work, as a share of what annealing from scratch does. */
	readonly slope: number;
	/** A step with less work than this is not worth taking. */
	readonly leastWork: number;
	/** For a strategy that is of use only if it gets down to this loss. */
	readonly goal?: number;
	step(step: Step): Promise<void>;
}
