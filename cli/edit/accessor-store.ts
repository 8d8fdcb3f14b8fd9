import type { GLTF } from '@gltf-transform/core';
import type { NumberArray } from '../../transforms/asset/asset.js';
import { padded } from '../glb.js';
import {
	aligned,
	bufferRanges,
	extensionOf,
	type GltfFile,
	type GltfJson,
	INSTANCING,
	type InstancingExtension,
} from '../gltf-file.js';
import { ARRAY_TYPES, COMPONENTS } from '../read/accessor-data.js';

type Layout = Pick<GLTF.IAccessor, 'type' | 'normalized' | 'min' | 'max'> & { target?: number };

export const ARRAY_BUFFER = 34962;
export const ELEMENT_ARRAY_BUFFER = 34963;

/** Stores the little data that packing adds. It goes in a buffer of its own, so that `.bin` files stay as they are. */
export class AccessorStore {
	private readonly pieces: Uint8Array[] = [];
	private length = 0;
	private readonly users: Map<number | undefined, number>;

	constructor(private readonly file: GltfFile) {
		this.users = countUsers(file.json);
	}

	/** Returns the accessor's index. The one that it `replaces` is used again if it can be, so that repacking adds nothing. */
	store(values: NumberArray, { target, ...layout }: Layout, replaces?: number): number {
		const { json } = this.file;
		const count = values.length / (COMPONENTS[layout.type] as number);
		const width = values.byteLength / count;
		// Each element of a vertex attribute starts at a multiple of four bytes.
		const byteStride = target === ARRAY_BUFFER && width % 4 ? aligned(width) : undefined;
		const bytes = spaced(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), width, byteStride);
		const accessor = { componentType: componentTypeOf(values), count, ...layout };
		json.accessors ??= [];
		json.bufferViews ??= [];

		const old = json.accessors[replaces ?? -1];
		const room = old && this.users.get(replaces) === 1 ? this.roomOf(old) : undefined;
		if (room?.length === bytes.length && old.componentType === accessor.componentType && old.type === layout.type) {
			room.set(bytes);
			Object.assign(old, { min: undefined, max: undefined }, accessor);
			return replaces as number;
		}
		const view = {
			buffer: this.file.buffers.length,
			byteOffset: this.length,
			byteLength: bytes.length,
			byteStride,
			target,
		};
		this.pieces.push(...padded(bytes));
		this.length += aligned(bytes.length);
		return json.accessors.push({ bufferView: json.bufferViews.push(view) - 1, ...accessor }) - 1;
	}

	finish(): void {
		if (!this.length) return;
		this.file.json.buffers = [...(this.file.json.buffers ?? []), { byteLength: this.length }];
		this.file.buffers.push({ bytes: Buffer.concat(this.pieces), storage: 'inline' });
	}

	/** The accessor's bytes, if they are plain, inside the glTF file itself, and nothing else refers to them. */
	private roomOf(accessor: GLTF.IAccessor): Uint8Array | undefined {
		const { json, buffers } = this.file;
		const view = json.bufferViews?.[accessor.bufferView ?? -1];
		const buffer = view && buffers[view.buffer];
		if (!buffer || buffer.storage === 'external' || view.extensions || accessor.sparse || accessor.byteOffset)
			return undefined;
		if (
			view.byteStride ||
			json.accessors?.some((other) => other !== accessor && other.bufferView === accessor.bufferView)
		)
			return undefined;
		const start = view.byteOffset ?? 0;
		const end = start + view.byteLength;
		const overlapping = bufferRanges(json).filter(
			({ buffer, byteOffset = 0, byteLength }) =>
				buffer === view.buffer && byteOffset < end && start < byteOffset + byteLength,
		);
		return overlapping.length === 1 ? buffer.bytes.subarray(start, end) : undefined;
	}
}

function componentTypeOf(values: NumberArray): GLTF.AccessorComponentType {
	const [type] = Object.entries(ARRAY_TYPES).find(([, array]) => array && values instanceof array) as [string, unknown];
	return Number(type) as GLTF.AccessorComponentType;
}

function spaced(bytes: Uint8Array, width: number, stride: number | undefined): Uint8Array {
	if (!stride) return bytes;
	const rows = new Uint8Array((bytes.length / width) * stride);
	for (let i = 0; i * width < bytes.length; i++) rows.set(bytes.subarray(i * width, (i + 1) * width), i * stride);
	return rows;
}

/** How many primitives, instance attributes, skins and animations use each accessor. */
function countUsers({
	meshes = [],
	nodes = [],
	skins = [],
	animations = [],
}: GltfJson): Map<number | undefined, number> {
	const ofPrimitive = ({ attributes, indices, targets = [] }: GLTF.IMeshPrimitive): (number | undefined)[] => [
		indices,
		...[attributes, ...targets].flatMap((each) => Object.values(each)),
	];
	const uses = [
		...meshes.flatMap(({ primitives = [] }) => primitives.flatMap(ofPrimitive)),
		...nodes.flatMap((node) => Object.values(extensionOf<InstancingExtension>(node, INSTANCING)?.attributes ?? {})),
		...skins.map(({ inverseBindMatrices }) => inverseBindMatrices),
		...animations.flatMap(({ samplers = [] }) => samplers.flatMap(({ input, output }) => [input, output])),
	];
	const users = new Map<number | undefined, number>();
	for (const accessor of uses) users.set(accessor, (users.get(accessor) ?? 0) + 1);
	return users;
}
