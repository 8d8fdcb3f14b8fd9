import type { PackItem } from '../../src/api/types.js';
import type { Vec3 } from '../../src/math/vector.js';
import type { Mark } from '../asset/marks.js';
import type { OldContainers } from '../containers/old-containers.js';
import type { Model } from '../models/build-models.js';
import type { ProductMarks } from './product.js';

/** Nodes that move as one piece. */
export interface Group {
	/** The nodes that carry the item's id. The first gives its name. */
	roots: number[];
	/** The nodes that must move with the item, each taking its subtree along: the roots, and any joints. */
	anchors: number[];
	/** Nodes that move with it too, but say nothing of its shape, such as a collider beside its mesh. */
	followers: number[];
	/** The nodes whose triangles make its shape. */
	meshNodes: number[];
	/** Each instance of the one mesh node is an item of its own. */
	splitsIntoInstances: boolean;
}

export interface Item {
	name: string;
	group: Group;
	/** Which instance of the group's node this is. */
	instance?: number;
	shape: PackItem;
	product?: ProductMarks;
	/** A point of the item in the input's world. Rounding is arranged to leave this point exact. */
	pivot: Vec3;
}

export interface SkippedNode {
	name: string;
	/** Says which node it is, for messages. */
	place: string;
	reason: 'no-triangles' | 'no-area' | 'zero-scale';
}

export interface FoundItems {
	items: Item[];
	skipped: SkippedNode[];
	/** Nodes that must not move, even if an item above them does. */
	fixed: number[];
	oldContainers: OldContainers;
	/** Vessels or volumes in the order in which they are filled, and obstacles. */
	models: Model[];
	/** What the output says of each node that has a role, or has lost one. */
	roleMarks: Map<number, Mark>;
	/** The nodes with triangles that stay put and have no role. */
	bystanders: number[];
}
