// What a worker can be asked to do. Apart from `load`, each task depends on its arguments alone,
// so it does not matter which worker runs it.
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { certify } from '../exact/certify.js';
import { finish } from '../exact/finish.js';
import { type Faults, verify } from '../exact/verify.js';
import { Kernels } from '../kernels/kernels.js';
import type { Layout, Packing } from '../problem/layout.js';
import type { Problem } from '../problem/problem.js';
import { World } from '../problem/world.js';
import { type Annealed, anneal, type Stretch } from '../search/anneal.js';
import { boxStart } from '../search/box-start.js';
import { type Allowance, Budget } from '../search/budget.js';
import { prepareShape, type ShapeDetail } from '../shapes/prepare-shape.js';
import type { PreparedShape, ShapeSource } from '../shapes/types.js';

export interface Proven {
	/** Undefined if the layout could not be made to pass. */
	packing: Packing | undefined;
	/** What the exact stage took, by the allowance's measure. */
	seconds: number;
}

export class Tasks {
	private module!: WebAssembly.Module;
	private kernels!: Kernels;
	private world!: World;

	async boot(module: WebAssembly.Module): Promise<void> {
		this.module = module;
		this.kernels = new Kernels(module);
		await MeshoptSimplifier.ready;
	}

	prepare(source: ShapeSource, detail: ShapeDetail): PreparedShape | undefined {
		return prepareShape(this.kernels, source, detail);
	}

	/** A fresh instance gives back the memory that preparing took. */
	load(problem: Problem): void {
		this.kernels = new Kernels(this.module);
		this.world = new World(this.kernels, problem);
	}

	packBoxes(work: number, seed: number, allowance: Allowance): Proven & { layout: Layout } {
		const layout = boxStart(this.world.problem, work, seed);
		const budget = new Budget(this.world.call, allowance);
		const outcome = certify(this.world, layout);
		return { layout, packing: 'volume' in outcome ? outcome : undefined, seconds: budget.seconds };
	}

	/** The layout that `packBoxes` would start from, for a problem that is not loaded and has no `shapes`. */
	layBoxes(problem: Problem, work: number, seed: number): Layout {
		return boxStart(problem, work, seed);
	}

	anneal(stretch: Stretch, allowance: Allowance): Annealed {
		return anneal(this.world, stretch, new Budget(this.world.call, allowance));
	}

	/** The faults of a layout as it stands, with y up. */
	inspect(layout: Layout): Faults {
		this.world.load(layout);
		return verify(this.world, [0, -1, 0]);
	}

	finish(layout: Layout, rounds: number, allowance: Allowance): Proven {
		const budget = new Budget(this.world.call, allowance);
		return { packing: finish(this.world, layout, rounds, () => budget.used), seconds: budget.seconds };
	}
}
