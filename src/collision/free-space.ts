import type { Bindings } from './bindings.js';
import type { Energy } from './energy.js';

/** A free-space field in a form that can go to another worker. */
export interface SavedFreeSpace {
	cell: number;
	values: Uint8Array;
}

export interface HoleSearch {
	/** How far from the item's present place to look. */
	reach: number;
	/** How many rotations are scanned, and the share of them that are square to the walls. */
	rotations: number;
	squareShare: number;
	/** In each stage the best `count` places slide into their holes, as `probes` of the item's probes feel them. */
	slides: readonly { count: number; probes: number; steps: number }[];
	/** How many are returned. */
	holes: number;
}

/** A coarse grid of the distance to the nearest item or wall, which proposes places. It follows no move by itself. */
export class FreeSpace {
	private cell = 0;
	private bytes = 0;

	constructor(private readonly bindings: Bindings) {}

	/** Maps the container and the present items as they are now. */
	build(cell: number): void {
		this.layOut(cell);
		this.bindings.call.buildFreeSpace();
	}

	add(item: number): void {
		this.bindings.call.addToFreeSpace(item);
	}

	/** The item must still be where it was added. */
	lift(item: number): void {
		this.bindings.call.liftFromFreeSpace(item);
	}

	/** Takes back what `attempt` has added and lifted, unless it returns something. */
	trying<T>(attempt: () => T | undefined): T | undefined {
		this.bindings.call.beginFreeSpaceTrial();
		const result = attempt();
		this.bindings.call.endFreeSpaceTrial(result !== undefined);
		return result;
	}

	/** Poses in which the item would about fit, the best first. */
	findHoles(
		item: number,
		energy: Energy,
		{ reach, rotations, squareShare, slides, holes }: HoleSearch,
	): Float64Array[] {
		const call = this.bindings.use(energy);
		call.findHoles(item, rotations, squareShare, slides[0].count, reach, slides[0].probes);
		for (const { count, probes, steps } of slides) call.slideHoles(item, count, probes, steps);
		call.unshade();
		const found = [...Array(holes).keys()].filter((slot) => call.holeScore(slot) < Infinity);
		return found.map((slot) => this.bindings.poseAt(call.holePose(slot)));
	}

	save(): SavedFreeSpace {
		const { call, kernels } = this.bindings;
		return { cell: this.cell, values: new Uint8Array(kernels.download(call.freeSpaceValues(), this.bytes)) };
	}

	/** The container must have the extent that it had when the field was saved. */
	load({ cell, values }: SavedFreeSpace): void {
		this.layOut(cell);
		this.bindings.kernels.write(this.bindings.call.freeSpaceValues(), values);
	}

	private layOut(cell: number): void {
		this.cell = cell;
		this.bytes = this.bindings.call.layOutFreeSpace(cell);
	}
}
