import type { GLTF } from '@gltf-transform/core';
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

type Layout = Pick<GLTF.IAccessor, 'type' | 'min' | 'max'> & { target?: number };

const COMPONENTS: Record<string, number> = { SCALAR: 1, VEC3: 3, VEC4: 4 };
const FLOAT = 5126;
const UNSIGNED_SHORT = 5123;

/** Stores the little data that packing adds. It goes in a buffer of its own, so that `.bin` files stay as they are. */
export class AccessorStore {
	private readonly pieces: Uint8Array[] = [];
	private length = 0;
	private readonly users: Map<number | undefined, number>;

	constructor(private readonly file: GltfFile) {
		this.users = countUsers(file.json);
	}

	/** Returns the accessor's index. The one that it `replaces` is used again if it can be, so that repacking adds nothing. */
	store(values: Float32Array | Uint16Array, { target, ...layout }: Layout, replaces?: number): number {
		const { json } = this.file;
		const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
		const componentType = values instanceof Float32Array ? FLOAT : UNSIGNED_SHORT;
		const accessor = { componentType, count: values.length / COMPONENTS[layout.type], ...layout } as const;
		json.accessors ??= [];
		json.bufferViews ??= [];

		const old = json.accessors[replaces ?? -1];
		const room = old && this.users.get(replaces) === 1 ? this.roomOf(old) : undefined;
		if (room?.length === bytes.length && old.componentType === componentType && old.type === layout.type) {
			room.set(bytes);
			Object.assign(old, { min: undefined, max: undefined }, accessor);
			return replaces as number;
		}
		const view = { buffer: this.file.buffers.length, byteOffset: this.length, byteLength: bytes.length, target };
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

/** How many meshes, instance attributes, skins and animations use each accessor. */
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
		...meshes.flatMap(({ primitives = [] }) => [...new Set(primitives.flatMap(ofPrimitive))]),
		...nodes.flatMap((node) => Object.values(extensionOf<InstancingExtension>(node, INSTANCING)?.attributes ?? {})),
		...skins.map(({ inverseBindMatrices }) => inverseBindMatrices),
		...animations.flatMap(({ samplers = [] }) => samplers.flatMap(({ input, output }) => [input, output])),
	];
	const users = new Map<number | undefined, number>();
	for (const accessor of uses) users.set(accessor, (users.get(accessor) ?? 0) + 1);
	return users;
}
