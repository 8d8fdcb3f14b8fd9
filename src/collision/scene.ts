import type { KernelExports, Pointer } from '../kernels/exports.js';
import type { Kernels } from '../kernels/kernels.js';
import { AXES, type Vec3, vec3 } from '../math/vector.js';
import { type Layout, POSE_SIZE } from '../model/layout.js';
import type { Problem, ProblemItem } from '../model/problem.js';
import { Bindings, type StaticBody } from './bindings.js';
import { EXACT } from './energy.js';
import { FreeSpace } from './free-space.js';
import { Optimizer } from './optimizer.js';
import { PairReview } from './pair-review.js';
import { Physics } from './physics.js';
import { TriangleQueries } from './triangle-queries.js';

/** The kernels' `FreeAxis`. */
const AXIS_CODES = { none: 0, vertical: 1, any: 2 };
/** The kernels' count in one unit of work, which makes the unit about a second on one core of a 2.6 GHz server. */
const COUNTS_PER_WORK = 0.68e9;

/** An item that cannot tip over starts from each of its orientations, at the height that it has in one layer. */
function basePoses({ bases, turns, orientations }: ProblemItem): number[][] {
	if (turns.quarterTurns === 24 || !orientations.length) return [[0, 0, 0, ...bases[0]]];
	return orientations.map(({ rotation, center }) => [0, -center[1], 0, ...rotation]);
}

/** A problem loaded into the kernels: its items at their current poses, and the container around them. */
export class CollisionScene {
	readonly present: Uint8Array;
	/** The site's bodies, which are numbered after the items. */
	readonly statics: StaticBody[];
	readonly optimizer: Optimizer;
	readonly triangles: TriangleQueries;
	readonly pairs: PairReview;
	readonly freeSpace: FreeSpace;
	readonly physics: Physics;
	private readonly bindings: Bindings;
	private readonly call: KernelExports;
	/** Index into the kernels' doubles. */
	private readonly posesAt: number;
	private readonly owned: Pointer[] = [];
	private countAtStart = 0;

	/** The kernels hold one scene at a time, so an earlier one must have been disposed of. */
	constructor(
		private readonly kernels: Kernels,
		readonly problem: Problem,
		/** Where each of the job's shapes that the problem uses was uploaded. */
		shapes: readonly Pointer[],
		/** Long computations call this now and then. It throws if their result is no longer wanted. */
		readonly checkpoint: () => void = () => {},
		/** The same for the site's bodies, in their order. */
		staticShapes: readonly Pointer[] = [],
	) {
		const { items } = problem;
		this.call = kernels.call;
		this.bindings = new Bindings(kernels, problem);
		this.present = new Uint8Array(items.length);
		this.statics = this.bindings.statics;
		this.posesAt = this.call.createBodies(items.length, this.statics.length) >>> 3;
		const energies = this.call.allocate(8 * (items.length + this.statics.length));
		this.owned.push(energies);
		const basesOfKind: Pointer[] = [];
		items.forEach((item, index) => {
			const { shape, radius, turns, kind } = item;
			this.call.defineBody(index, shapes[shape], radius, turns.quarterTurns, AXIS_CODES[turns.freeAxis]);
			const bases = basePoses(item);
			basesOfKind[kind] ??= this.owned[this.owned.push(kernels.upload(Float64Array.from(bases.flat()))) - 1];
			this.call.setBases(index, basesOfKind[kind], bases.length, Boolean(problem.container.isOneLayer));
			this.call.setMass(index, item.mass, ...item.centroid);
		});
		const { site } = problem.container;
		this.call.setTrueHalf((site?.trueExtent?.[0] ?? 0) / 2);
		for (const [k, { index, gap }] of this.statics.entries()) {
			if (site) this.call.defineStatic(index, staticShapes[k], site.radius, gap, ...site.anchor);
		}
		this.optimizer = new Optimizer(this.bindings, energies, checkpoint);
		this.triangles = new TriangleQueries(this.bindings);
		this.pairs = new PairReview(this.bindings);
		this.freeSpace = new FreeSpace(this.bindings);
		this.physics = new Physics(this.bindings, checkpoint);
		this.reset(0);
	}

	dispose(): void {
		this.call.freezeAll();
		for (const pointer of this.owned) this.call.release(pointer);
	}

	/** Counted since `startCounting`, and the same on every machine. */
	get work(): number {
		return (this.call.workDone() - this.countAtStart) / COUNTS_PER_WORK;
	}

	startCounting(): void {
		this.countAtStart = this.call.workDone();
	}

	/** Counts work that was done outside the kernels. */
	count(work: number): void {
		this.countAtStart -= Math.round(work * COUNTS_PER_WORK);
	}

	get extent(): Vec3 {
		return vec3((axis) => 2 * this.kernels.f64[this.bindings.settingsAt + axis]);
	}

	set extent(extent: Vec3) {
		for (const axis of AXES) this.kernels.f64[this.bindings.settingsAt + axis] = extent[axis] / 2;
		this.call.placeStatics();
	}

	get presentItems(): number[] {
		return [...this.present.keys()].filter((item) => this.present[item]);
	}

	/** The distance that an item keeps from this item or static body. */
	clearanceFrom(body: number): number {
		return this.statics[body - this.present.length]?.gap ?? this.problem.clearance;
	}

	poseOf(item: number): Float64Array {
		return this.bindings.poseAt(8 * (this.posesAt + POSE_SIZE * item));
	}

	place(item: number, pose: ArrayLike<number>): void {
		this.kernels.f64.set(pose, this.posesAt + POSE_SIZE * item);
		this.present[item] = 1;
		this.call.placeBody(item, true);
	}

	shift(item: number, by: Vec3): void {
		for (const axis of AXES) this.kernels.f64[this.posesAt + POSE_SIZE * item + axis] += by[axis];
		this.call.placeBody(item, true);
	}

	remove(item: number): void {
		this.present[item] = 0;
		this.call.placeBody(item, false);
	}

	save(): Layout {
		const poses = this.kernels.f64.slice(this.posesAt, this.posesAt + POSE_SIZE * this.present.length);
		return { poses, present: this.present.slice(), extent: this.extent };
	}

	load({ poses, present, extent }: Layout): void {
		this.kernels.f64.set(poses, this.posesAt);
		this.present.set(present);
		this.extent = extent;
		for (let item = 0; item < present.length; item++) this.call.placeBody(item, present[item] === 1);
	}

	/** Loads a layout and forgets all else, so that what follows is the same whatever this scene did before. */
	restart(layout: Layout, seed: number): void {
		this.load(layout);
		this.reset(seed);
	}

	/** Forgets all cached samples, contacts and approvals. */
	reset(seed: number): void {
		this.bindings.use(EXACT, []);
		this.call.forgetPairs();
		this.call.forgetAnswers();
		this.call.seedRandom(seed);
	}

	distanceTo(item: number, point: ArrayLike<number>): number {
		const { f64 } = this.kernels;
		const at = this.posesAt + POSE_SIZE * item;
		const [x, y, z] = [f64[at] - point[0], f64[at + 1] - point[1], f64[at + 2] - point[2]];
		return Math.sqrt(x * x + y * y + z * z);
	}

	/** The present items whose centres are within `reach`, plus `share` of their own radius, of a point. */
	itemsNear(point: ArrayLike<number>, reach: number, share: number): number[] {
		const { items } = this.problem;
		const near: number[] = [];
		for (let item = 0; item < items.length; item++) {
			if (this.present[item] && this.distanceTo(item, point) < reach + share * items[item].radius) near.push(item);
		}
		return near;
	}
}
