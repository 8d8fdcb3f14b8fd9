import type { GLTF } from '@gltf-transform/core';
import { PackError } from '../src/api/errors.js';
import { isRecord } from '../transforms/asset/marks.js';

export type GltfJson = GLTF.IGLTF;

/** The content of a buffer or an image. */
export interface Resource {
	bytes: Uint8Array;
	/** `inline`: a data URI. `chunk`: the binary part of a GLB. `external`: a file or URL of its own. */
	storage: 'inline' | 'chunk' | 'external';
	/** The file that it was read from. */
	path?: string;
}

/**
 * A glTF file as it was written, down to extensions that nothing here knows. The command edits this and not a
 * glTF-Transform `Document`, which would decode compressed data and drop whatever it does not understand.
 */
export interface GltfFile {
	json: GltfJson;
	/** By index. A placeholder that meshopt data is decoded into has no content. */
	buffers: (Resource | undefined)[];
	/** By index. None for an image that is in a buffer, or that was not read. */
	images: (Resource | undefined)[];
	/** Chunks of a GLB beyond the standard two, each with its header. */
	otherChunks: Uint8Array[];
	/** One level of indentation in the input's text, which is empty if it was minified. Undefined for a GLB. */
	indent?: string;
	/** The folder or URL that the file's URIs are relative to. Undefined after a merge. */
	base?: string;
}

export type Warn = (message: string) => void;

export const DRACO = 'KHR_draco_mesh_compression';
export const INSTANCING = 'EXT_mesh_gpu_instancing';
export const ANIMATION_POINTER = 'KHR_animation_pointer';
export const MESHOPT_EXTENSIONS = ['EXT_meshopt_compression', 'KHR_meshopt_compression'];

export interface DracoExtension {
	bufferView: number;
	attributes: Record<string, number>;
}

export interface InstancingExtension {
	attributes: Record<string, number>;
}

export interface PointerExtension {
	pointer: string;
}

export interface MeshoptExtension {
	buffer: number;
	byteOffset?: number;
	byteLength: number;
	byteStride: number;
	count: number;
	mode: string;
	filter?: string;
}

export function extensionOf<T>(owner: object | undefined, name: string): T | undefined {
	const extension = (owner as GLTF.IProperty | undefined)?.extensions?.[name];
	return isRecord(extension) ? (extension as T) : undefined;
}

export function removeExtension(owner: GLTF.IProperty, name: string): void {
	if (!extensionOf(owner, name)) return;
	delete owner.extensions?.[name];
	if (!Object.keys(owner.extensions ?? {}).length) delete owner.extensions;
}

export function meshoptOf(view: GLTF.IBufferView): MeshoptExtension | undefined {
	return MESHOPT_EXTENSIONS.map((name) => extensionOf<MeshoptExtension>(view, name)).find(Boolean);
}

/** Every stretch of a buffer that the file refers to. */
export function bufferRanges(json: GltfJson): { buffer: number; byteOffset?: number; byteLength: number }[] {
	return (json.bufferViews ?? []).flatMap((view) => [view, meshoptOf(view) ?? []].flat());
}

/** The node and property that an animation channel drives, directly or through `KHR_animation_pointer`. */
export function channelTarget({ target }: GLTF.IAnimationChannel): { node?: number; path: string } {
	const match = /^\/nodes\/(\d+)\/(.*)$/.exec(
		String(extensionOf<PointerExtension>(target, ANIMATION_POINTER)?.pointer),
	);
	return match ? { node: Number(match[1]), path: match[2] } : target;
}

/** Calls `visit` for every object within a JSON value, parents first, with the key that it is held under. */
export function visitObjects(
	value: unknown,
	visit: (object: Record<string, unknown>, key: string) => void,
	key = '',
): void {
	if (isRecord(value)) visit(value, key);
	if (typeof value !== 'object' || value === null) return;
	for (const [name, child] of Object.entries(value)) {
		// Extras are the user's own, whatever they look like.
		if (name !== 'extras') visitObjects(child, visit, Array.isArray(value) ? key : name);
	}
}

export function invalid(problem: string): never {
	throw new PackError('INVALID_INPUT', `${problem}.`);
}

export const isRemote = (uri: string): boolean => /^https?:\/\//i.test(uri);

/** The next multiple of four, which is how glTF aligns its binary data. */
export const aligned = (length: number): number => Math.ceil(length / 4) * 4;
