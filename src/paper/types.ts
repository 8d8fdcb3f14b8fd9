import type { PaperConstants } from '../api/paper-constants.js';
import type { PackPose, RotationRule } from '../api/types.js';
import type { Vec3 } from '../math/vector.js';

export interface BoxItem {
	/** x, y, z of each vertex of the item's convex hull, in any units, oriented as in the input. */
	points: Float64Array;
	/** `free` varies three Euler angles and `upright` the yaw. `axis` and `none` do not turn. */
	rotation: RotationRule;
}

export interface BoxJob {
	items: readonly BoxItem[];
	/** Inner size of the container, with Infinity for a side that is to be found. All Infinity by default. */
	limits?: Vec3;
	/** Distance to aim for between the items' boxes. */
	clearance?: number;
	seed?: number;
	device?: 'cpu' | 'gpu';
	constants?: Partial<PaperConstants>;
	/** Asked before each epoch. Once it is true, the poses so far are returned. */
	shouldStop?: () => boolean;
	/** Is given the share of the epochs that is done. */
	onProgress?: (fraction: number) => void;
}

export interface SqueezeEvent {
	epoch: number;
	/** Size of the container after the squeeze. */
	size: Vec3;
}

export interface BoxTrace {
	/** The total loss at each epoch, in the paper's units. Epoch 1 comes first. */
	loss: number[];
	/** Size of the container before any squeeze. */
	startSize: Vec3;
	squeezes: SqueezeEvent[];
	/** `epochs`: all were run. `patience`: early stopping. `stopped`: by `shouldStop`. */
	end: 'epochs' | 'patience' | 'stopped';
}

/** The losses are soft: boxes may overlap a little, float, or exceed a fixed side. Lengths are in the job's units. */
export interface BoxResult {
	/** For each item, the motion that carries its points into `0..extent`. */
	poses: PackPose[];
	/** Size of the tight box round all items. */
	extent: Vec3;
	/** Size of the paper's container C*, which includes the squeeze margin. */
	container: Vec3;
	/** What ran the optimisation, in words. */
	backend: string;
	trace: BoxTrace;
}
