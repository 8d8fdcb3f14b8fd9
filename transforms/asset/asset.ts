/**
 * What packing reads of a glTF asset, and the edits it asks for. A glTF-Transform `Document` and a file's own JSON
 * are both presented this way, so that items are found and poses written by one piece of code.
 */
import type { Vec3 } from '../../src/math/vector.js';
import type { Trs } from '../matrix.js';

export type NumberArray = Float32Array | Float64Array | Int8Array | Uint8Array | Int16Array | Uint16Array | Uint32Array;

export interface AssetAccessor {
	/** Known without reading, so that limits are checked before memory is set aside. */
	count: number;
	/** All components, tightly packed, with normalized integers already turned into fractions. Not to be changed. */
	read(): NumberArray;
}

export interface AssetPrimitive {
	mode: number;
	indices?: AssetAccessor;
	/** Enough to know a container's material again. `color` is the base colour factor. */
	material?: { name: string; color: readonly number[]; alphaMode: string };
	attribute(semantic: string): AssetAccessor | undefined;
	/** The `POSITION` displacement of a morph target. */
	displacement(target: number): AssetAccessor | undefined;
}

export interface AssetMesh {
	name: string;
	/** What messages call it, where its index in this asset would mean nothing to the user. */
	place?: string;
	weights: readonly number[];
	primitives: AssetPrimitive[];
}

export interface AssetSkin {
	joints: readonly number[];
	inverseBindMatrices?: AssetAccessor;
}

/** The attributes of `EXT_mesh_gpu_instancing`. */
export interface AssetInstancing {
	count: number;
	attribute(semantic: string): AssetAccessor | undefined;
}

export interface AssetNode {
	name: string;
	/** As for a mesh. */
	place?: string;
	children: readonly number[];
	transform: Trs;
	extras?: unknown;
	mesh?: number;
	skin?: number;
	/** Overrides the mesh's morph weights, unless empty. */
	weights?: readonly number[];
	instancing?: AssetInstancing;
	/** Which of `translation`, `rotation` and `scale` something else replaces at run time, such as an animation. */
	driven?: readonly string[];
	/** A `body` is moved by a simulation, with all under it. A `collider` is a shape, a trigger, or a set of them. */
	physics?: 'body' | 'collider';
	/** Whether lower levels of detail take its place. */
	hasLevels?: boolean;
	/** Other nodes that it must keep its distance to, such as the far end of a physics joint. */
	links?: readonly number[];
	unknownExtensions?: readonly string[];
}

export interface AssetScene {
	name: string;
	roots: readonly number[];
}

/** Everything refers to everything else by its index in these lists. No node has two parents. */
export interface Asset {
	nodes: AssetNode[];
	meshes: AssetMesh[];
	skins: AssetSkin[];
	scenes: AssetScene[];
	defaultScene?: number;
	/** Whether it declares `GODOT_single_root`. */
	hasSingleRoot?: boolean;
}

/** Some of a primitive's lines or triangles. */
export interface KeptElements {
	source: AssetPrimitive;
	/** The source's vertices that are still used. */
	vertices: readonly number[];
	/** Into `vertices`. */
	indices: Uint32Array;
}

/** What is left of a primitive: a part, nothing (null), or all of it (undefined). */
export type PrimitiveTrim = KeptElements | null | undefined;

/** What changes on a node. Whatever is absent stays. */
export interface NodeEdit {
	name?: string;
	children?: readonly number[];
	transform?: Trs;
	extras?: Record<string, unknown>;
	skin?: number;
	/** New `TRANSLATION` and `ROTATION` attributes for the node's instances. */
	instances?: { TRANSLATION: Float32Array<ArrayBuffer>; ROTATION: Float32Array<ArrayBuffer> };
	/** The node's mesh becomes a container of this size. With null, it has no mesh or instances any more. */
	box?: Vec3 | null;
	/** Takes an earlier container out of the node's mesh. One entry for each primitive. */
	trim?: readonly PrimitiveTrim[];
}

export interface AnimationTrack {
	node: number;
	path: 'translation' | 'scale';
	interpolation: 'LINEAR' | 'STEP';
	/** In seconds. */
	times: Float32Array<ArrayBuffer>;
	/** x, y, z for each time. */
	values: Float32Array<ArrayBuffer>;
}

/** Nodes that are copied together. */
export interface NodeCopies {
	/** From each node to its copy. */
	nodes: Map<number, number>;
	/** Skins to append as copies of these, bound to the copied joints. */
	skins: number[];
}

/** Nodes and skins are only edited or appended, so every index in the input keeps its meaning. */
export interface AssetEdits {
	/** One entry for each appended node: the node that it starts as a copy of, or undefined for an empty one. */
	addedNodes: (number | undefined)[];
	/** Skins to append as copies of these, bound to the copied joints. */
	addedSkins: number[];
	/** From each copied node to its copy. Animations of the one drive the other too. */
	copies: Map<number, number>;
	/** One entry for each further copy of an item. They are made after the above, and may copy those. */
	itemCopies: NodeCopies[];
	nodes: Map<number, NodeEdit>;
	scene: number;
	roots: number[];
	/** The loading sequence, as an animation to add. */
	loading?: AnimationTrack[];
	/** The asset declares a single root, and has to stop doing so. */
	dropsSingleRoot?: boolean;
}
