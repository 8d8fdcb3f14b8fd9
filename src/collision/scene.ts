import type { RotationRule } from '../api/types.js';
import type { KernelExports, Pointer } from '../kernels/exports.js';
import type { Kernels } from '../kernels/kernels.js';
import { AXES, type Vec3, vec3 } from '../math/vector.js';
import { type Layout, POSE_SIZE } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import { uploadShape } from './upload-shape.js';

/** The kernels' `Settings` after the three half sides, in order. Each is described there. */
const SETTING_NAMES = [
	'freeX',
	'freeY',
	'freeZ',
	'padding',
	'clearance',
	'pressure',
	'maxAspect',
	'forcedSide',
	'gap',
	'exact',
	'cacheReach',
	'trustRadius',
	'gravityX',
	'gravityY',
	'gravityZ',
	'wallStiffness',
	'leastDepth',
	'fullDepth',
	'thickDepth',
	'rough',
] as const;

export type Settings = Partial<Record<(typeof SETTING_NAMES)[number], number>>;

const TURN_CODES: Record<RotationRule, number> = { free: 0, axis: 1, upright: 2, none: 3 };

/** A problem loaded into the kernels: its bodies at their current poses, and the container around them. */
export class CollisionScene {
	readonly call: KernelExports;
	readonly present: Uint8Array;
	/** Indices into the kernels' doubles. */
	private readonly posesAt: number;
	private readonly settingsAt: number;
	private readonly energies: Pointer;

	constructor(
		private readonly kernels: Kernels,
		/** Its container may be swapped between tasks. */
		public problem: Problem,
	) {
		const { items } = problem;
		this.call = kernels.call;
		this.present = new Uint8Array(items.length);
		this.settingsAt = this.call.settingsAddress() >>> 3;
		this.posesAt = this.call.createBodies(items.length) >>> 3;
		this.energies = this.call.allocate(8 * items.length);
		const shapes = problem.shapes.map((shape) => uploadShape(kernels, shape));
		items.forEach((item, index) => {
			this.call.defineBody(index, shapes[item.shape], item.radius, TURN_CODES[item.rule]);
			kernels.f64.set([0, 0, 0, ...item.base], this.posesAt + POSE_SIZE * (items.length + index));
		});
		this.call.forgetPairs();
		this.configure({});
	}

	/** Replaces all settings. Those left out are the problem's, or else zero. */
	configure(settings: Settings): void {
		const { container, clearance } = this.problem;
		const all: Settings = { ...container, clearance, ...settings };
		this.kernels.f64.set(
			SETTING_NAMES.map((name) => all[name] ?? 0),
			this.settingsAt + 3,
		);
	}

	get extent(): Vec3 {
		return vec3((axis) => 2 * this.kernels.f64[this.settingsAt + axis]);
	}

	set extent(extent: Vec3) {
		for (const axis of AXES) this.kernels.f64[this.settingsAt + axis] = extent[axis] / 2;
	}

	get presentItems(): number[] {
		return [...this.present.keys()].filter((item) => this.present[item]);
	}

	poseOf(item: number): Float64Array {
		return this.poseAt(8 * (this.posesAt + POSE_SIZE * item));
	}

	poseAt(pointer: Pointer): Float64Array {
		return this.kernels.f64.slice(pointer >>> 3, (pointer >>> 3) + POSE_SIZE);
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
		this.configure({});
		this.call.freezeAll();
		this.call.forgetPairs();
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

	/** Lets only these items move. */
	free(items: Iterable<number>): void {
		this.call.freezeAll();
		for (const item of items) this.call.letMove(item);
	}

	/** One of the pairs that the kernels listed last. The smaller item comes first. */
	pairAt(slot: number): [number, number] {
		return [this.call.firstOfPair(slot), this.call.secondOfPair(slot)];
	}

	/** Each item's share of the energy last evaluated. */
	itemEnergies(): Float64Array {
		this.call.readBodyEnergies(this.energies);
		return this.kernels.f64.slice(this.energies >>> 3, (this.energies >>> 3) + this.present.length);
	}
}
