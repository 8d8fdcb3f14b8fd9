// What a worker can be asked to do. Apart from `load`, each task depends on its arguments alone,
// so it does not matter which worker runs it.
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { type Annealed, anneal, type Epoch } from '../anneal/anneal.js';
import { bySize, dueAt } from '../anneal/insertion.js';
import type { Effort, PackStep } from '../api/types.js';
import { CollisionScene } from '../collision/scene.js';
import { type Faults, verify } from '../constraints/verify.js';
import { type BoxOrder, boxLayout } from '../construct/box-layout.js';
import { findStacks, type Stack } from '../construct/stacks.js';
import { type Division, sectionProblem } from '../decompose/sections.js';
import { Kernels } from '../kernels/kernels.js';
import { certify, certifyJoined } from '../legalize/certify.js';
import { legalize } from '../legalize/legalize.js';
import type { ContainerRule } from '../model/container.js';
import type { Layout, Packing } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import { type Allowance, Budget } from '../search/budget.js';
import { Run } from '../search/run.js';
import { search } from '../search/search.js';
import { exactShape, prepareShape, proxyShape, type ShapeDetail } from '../shapes/prepare-shape.js';
import type { PreparedShape, ProxyShape, ShapeSource } from '../shapes/types.js';
import type { Crew } from './pool.js';

export interface Proven {
	/** Undefined if the layout could not be made to pass. */
	packing: Packing | undefined;
	/** What the exact stage took, by the allowance's measure. */
	seconds: number;
}

export class Tasks {
	private module!: WebAssembly.Module;
	private kernels!: Kernels;
	private problem!: Problem;
	private scene!: CollisionScene;

	async boot(module: WebAssembly.Module): Promise<void> {
		this.module = module;
		this.kernels = new Kernels(module);
		await MeshoptSimplifier.ready;
	}

	prepare(source: ShapeSource, detail: ShapeDetail): PreparedShape | undefined {
		return prepareShape(this.kernels, source, detail);
	}

	prepareExact(source: ShapeSource, detail: ShapeDetail): PreparedShape | undefined {
		return exactShape(this.kernels, source, detail);
	}

	prepareProxy(shape: PreparedShape, detail: ShapeDetail): ProxyShape {
		return proxyShape(this.kernels, shape, detail);
	}

	/** A fresh instance gives back the memory that preparing took. */
	load(problem: Problem): void {
		this.kernels = new Kernels(this.module);
		this.problem = problem;
		this.scene = new CollisionScene(this.kernels, problem);
	}

	/** A cuboid packing of all items, with the copies in `stacks` kept together, and what the checks make of it. */
	packBoxes(work: number, seed: number, allowance: Allowance, stacks: Stack[] = []): Proven & { layout: Layout } {
		const scene = this.sceneIn();
		const layout = boxLayout(scene.problem, { work, byClock: allowance.byClock, seed, stacks });
		const budget = new Budget(scene.call, allowance);
		const outcome = certify(scene, layout);
		return { layout, packing: 'volume' in outcome ? outcome : undefined, seconds: budget.seconds };
	}

	findStacks(): Stack[] {
		return findStacks(this.sceneIn());
	}

	/** The layout that `packBoxes` would start from, for a problem that is not loaded and has no `shapes`. */
	layBoxes(problem: Problem, work: number, seed: number): Layout {
		return boxLayout(problem, { work, seed });
	}

	/** A cuboid packing of all but the smallest items, which make up the `deferred` share of the volume. */
	arrange(container: ContainerRule, deferred: number, order: BoxOrder): Layout {
		const { problem } = this.sceneIn(container);
		return boxLayout(problem, { ...order, items: dueAt(problem, bySize(problem), deferred, 0) });
	}

	anneal(stretch: Epoch, allowance: Allowance, container?: ContainerRule): Annealed & { seconds: number } {
		const scene = this.sceneIn(container);
		const budget = new Budget(scene.call, allowance);
		return { ...anneal(scene, stretch, budget), seconds: budget.seconds };
	}

	/** The faults of a layout as it stands, with y up. */
	inspect(layout: Layout): Faults {
		const scene = this.sceneIn();
		scene.restart(layout, 0);
		return verify(scene, [0, -1, 0]);
	}

	finish(layout: Layout, rounds: number, allowance: Allowance, container?: ContainerRule): Proven {
		const scene = this.sceneIn(container);
		const budget = new Budget(scene.call, allowance);
		return { packing: legalize(scene, layout, rounds, budget), seconds: budget.seconds };
	}

	/** A whole search for one section, on this worker alone. */
	async packSection(
		division: Division,
		section: number,
		effort: Effort,
		seed: number,
		{ seconds, byClock }: Allowance,
	): Promise<Packing | undefined> {
		const startedAt = performance.now();
		const problem = sectionProblem(this.problem, division, section);
		const own = new Tasks();
		own.module = this.module;
		own.load(problem);
		const options = { effort, seed, timeLimit: byClock ? seconds : undefined, lanes: 1 };
		const run = new Run(ownCrew(own), problem, options, startedAt, seconds);
		await search(run);
		return run.best;
	}

	certifyJoined(layout: Layout, loading: PackStep[]): Proven {
		return { packing: certifyJoined(this.sceneIn(), layout, loading), seconds: 0 };
	}

	private sceneIn(container = this.problem.container): CollisionScene {
		this.scene.problem = { ...this.problem, container };
		return this.scene;
	}
}

export const perform = (tasks: Tasks, task: keyof Tasks, args: unknown[]): unknown =>
	(tasks[task] as (...args: unknown[]) => unknown)(...args);

/** A crew of one, on this thread. */
export const ownCrew = (tasks: Tasks): Crew =>
	({ size: 1, run: async (task: keyof Tasks, ...args: unknown[]) => perform(tasks, task, args) }) as Crew;
