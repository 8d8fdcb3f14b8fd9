import type { LineSegments, Matrix4, Object3D, Vector3Like } from 'three';
import type { ModelOption } from '../../src/api/models.js';
import type { PackMeshesOptions, PackProgress } from '../../src/api/types.js';
import type { PackReport } from '../../transforms/report.js';

export interface PackObjectsOptions
	extends Omit<PackMeshesOptions, 'container' | 'origin' | 'onProgress' | ModelOption> {
	/** An inner size, in which any side may be `'auto'`. Or a box object, whose inside is filled where it stands. */
	container?: PackMeshesOptions['container'] | Object3D;
	/** The middle of a box container's floor, in the world. Ignored with a box object. */
	origin?: Vector3Like | PackMeshesOptions['origin'];
	/** Packs into what a vessel holds, such as a bowl, a crate or shelves, where it stands. Several are filled in turn. */
	into?: Object3D | readonly Object3D[];
	/** Packs into the inside of a closed mesh, where it stands. Several are filled in turn. */
	volume?: Object3D | readonly Object3D[];
	/** What is in the way, and stays where it is. Items keep the clearance from it, and may rest on it. */
	obstacles?: Object3D | readonly Object3D[];
	/** Until the call ends, the objects are drawn at the best layout so far. Their own transforms do not change. */
	preview?: boolean;
	onProgress?: (progress: PackObjectsProgress) => void;
}

export interface PackObjectsProgress extends Omit<PackProgress, 'best'> {
	/** The best verified layout so far. The same object is passed until a better one is found. */
	best?: ObjectProgressLayout;
}

export interface ObjectProgressLayout extends ObjectLayout {
	/** The further copies, which are not made yet. Each has the `object` that it is a copy of. */
	copyPoses: ObjectPose[];
}

export interface ObjectPose {
	object: Object3D;
	/** Which instance of an `InstancedMesh` this is. */
	instance?: number;
	/** The rigid motion in the world, from where the item stood to where it is packed. */
	motion: Matrix4;
	/** False if the item did not fit, and is set down beside the container. */
	placed: boolean;
}

export interface ObjectLayout {
	/** One for each item. Further copies follow in the final layout only, as they are made at the end. */
	poses: ObjectPose[];
	/**
	 * The outline of each container, to add to the scene. Its inner size is in `userData.pack.container.size`. For a
	 * vessel or a volume, that is the size of the box round the space, and nothing is drawn.
	 */
	containers: LineSegments[];
}

export interface ObjectPacking extends ObjectLayout {
	/** As the command's, with a box container at the origin. Its `items` are in the order of `poses`. */
	report: PackReport;
	/** The clones that `copies` has called for. `apply` adds each beside its original, if that has a parent. */
	copies: Object3D[];
	/** What was left in place or could not turn, and any doubt about the unit. `onWarning` gets each as it arises. */
	warnings: string[];
	/** Moves the objects to their poses, and marks them in `userData.pack`. */
	apply(): void;
	/** Undoes `apply`. */
	revert(): void;
}
