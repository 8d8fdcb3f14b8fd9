import type { KernelExports, Pointer } from '../kernels/exports.js';
import type { Kernels } from '../kernels/kernels.js';
import { scale } from '../math/vector.js';
import { downOf } from '../model/frame.js';
import { POSE_SIZE } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import { freeShare, type SiteBody } from '../model/site.js';
import { type Energy, THIN_PARTS } from './energy.js';

/** The items that a call moves or looks at. The others stay where they are. */
export type Movers = Iterable<number> | 'all';

export interface StaticBody extends SiteBody {
	index: number;
}

/** The kernels keep their modes in global variables. Each call of the collision scene sets those that it needs here. */
export class Bindings {
	readonly call: KernelExports;
	/** Index into the kernels' doubles of their `Settings`, which begin with the container's three half sides. */
	readonly settingsAt: number;
	readonly statics: StaticBody[];
	private readonly meanMass: number;
	private energy: Energy | undefined;

	constructor(
		readonly kernels: Kernels,
		readonly problem: Problem,
	) {
		this.call = kernels.call;
		this.statics =
			problem.container.site?.bodies.map((body, k) => ({ ...body, index: problem.items.length + k })) ?? [];
		this.meanMass = problem.items.reduce((sum, { mass }) => sum + mass, 0) / problem.items.length;
		this.settingsAt = this.call.settingsAddress() >>> 3;
	}

	use(energy: Energy, movers?: Movers): KernelExports {
		if (energy !== this.energy)
			this.kernels.f64.set(settingsFor(this.problem, energy, this.meanMass), this.settingsAt + 3);
		this.energy = energy;
		if (movers === 'all') this.call.letAllMove();
		else if (movers) {
			this.call.freezeAll();
			for (const item of movers) this.call.letMove(item);
		}
		return this.call;
	}

	poseAt(pointer: Pointer): Float64Array {
		return this.kernels.f64.slice(pointer >>> 3, (pointer >>> 3) + POSE_SIZE);
	}
}

/** In the order of the kernels' `Settings`, after the half sides. */
function settingsFor({ container, clearance }: Problem, energy: Energy, meanMass: number): number[] {
	const { model, gap, wallStiffness, cacheReach, pressure, trustRadius = 0, gravity = [0, 0, 0] } = energy;
	const { leastDepth, fullDepth, thickDepth } = THIN_PARTS[model];
	const free = container.limits.map((limit) => Number(pressure !== undefined && limit === Infinity));
	// The pressure is on the room, and the kernels reckon with the box round it.
	const onBox = (pressure ?? 0) * (container.site?.trueExtent ? freeShare(container) : 1);
	const ofContainer = [container.padding, clearance, onBox, container.maxAspect, container.forcedSide];
	const ofPairs = [
		gap,
		Number(model === 'contacts'),
		cacheReach,
		trustRadius,
		...gravity,
		energy.weight ?? 0,
		meanMass,
	];
	const up = energy.draft === undefined ? [0, 0, 0] : scale(downOf(container), -1);
	const ofParts = [leastDepth, fullDepth, thickDepth];
	return [...free, ...ofContainer, ...ofPairs, wallStiffness, ...ofParts, ...up, energy.draft ?? 0];
}
