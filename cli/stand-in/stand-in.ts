// The model of a product that has only sizes: a box or a cylinder, with its SKU printed on it.
import type { GLTF } from '@gltf-transform/core';
import { type Corner, outlineOf } from '../../src/api/plain-shapes.js';
import { normalize, type Vec3 } from '../../src/math/vector.js';
import { ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER } from '../edit/accessor-store.js';
import { aligned, type GltfFile } from '../gltf-file.js';
import { type Label, labelOf } from './label.js';

export interface StandIn {
	shape: 'box' | 'cylinder';
	/** Width, height and depth in scene units. */
	size: Vec3;
}

/** Light enough for dark print. In linear RGB. */
const COLORS = [
	[0.35, 0.6, 0.9],
	[0.95, 0.5, 0.35],
	[0.35, 0.75, 0.55],
	[0.95, 0.75, 0.25],
	[0.65, 0.5, 0.9],
	[0.6, 0.8, 0.3],
	[0.95, 0.5, 0.65],
	[0.35, 0.8, 0.85],
];
/** The label takes at most this share of a face's width and height. */
const LABEL_SHARE = 0.8;
const GL = { float: 5126, unsignedShort: 5123, nearest: 9728, trilinear: 9987, clamp: 33071 } as const;

interface Vertex {
	position: Vec3;
	normal: Vec3;
	uv: number[];
}

export function standInFile(standIn: StandIn, text: string): GltfFile {
	const label = labelOf(text);
	const faces = facesOf(standIn, label);
	const vertices = faces.flat();
	let first = 0;
	const indices = faces.flatMap(({ length }) => {
		const start = first;
		first += length;
		return Array.from({ length: length - 2 }, (_, k) => [start, start + k + 1, start + k + 2]).flat();
	});
	const arrays = [
		...(['position', 'normal', 'uv'] as const).map((key) => Float32Array.from(vertices.flatMap((each) => each[key]))),
		Uint16Array.from(indices),
		label.png,
	];
	const bytes = new Uint8Array(arrays.reduce((sum, { byteLength }) => sum + aligned(byteLength), 0));
	let end = 0;
	const bufferViews = arrays.map(({ buffer, byteOffset: from, byteLength }, k): GLTF.IBufferView => {
		const byteOffset = end;
		bytes.set(new Uint8Array(buffer, from, byteLength), byteOffset);
		end += aligned(byteLength);
		return { buffer: 0, byteOffset, byteLength, ...(k < 4 && { target: k < 3 ? ARRAY_BUFFER : ELEMENT_ARRAY_BUFFER }) };
	});

	const extreme = (pick: (...values: number[]) => number): number[] =>
		[0, 1, 2].map((axis) => Math.fround(pick(...vertices.map(({ position }) => position[axis]))));
	const floats = { componentType: GL.float, count: vertices.length };
	const color = COLORS[Buffer.from(text).reduce((sum, byte) => (3 * sum + byte) % COLORS.length, 0)];
	const surface = { baseColorFactor: [...color, 1], baseColorTexture: { index: 0 }, metallicFactor: 0 };
	const json: GLTF.IGLTF = {
		asset: { version: '2.0' },
		scenes: [{ nodes: [0], extras: { pack: { standIn: standIn.shape } } }],
		nodes: [{ name: text, mesh: 0 }],
		meshes: [
			{ name: text, primitives: [{ attributes: { POSITION: 0, NORMAL: 1, TEXCOORD_0: 2 }, indices: 3, material: 0 }] },
		],
		materials: [{ name: text, pbrMetallicRoughness: surface }],
		textures: [{ source: 0, sampler: 0 }],
		samplers: [{ magFilter: GL.nearest, minFilter: GL.trilinear, wrapS: GL.clamp, wrapT: GL.clamp }],
		images: [{ bufferView: 4, mimeType: 'image/png' }],
		accessors: [
			{ bufferView: 0, type: 'VEC3', ...floats, min: extreme(Math.min), max: extreme(Math.max) },
			{ bufferView: 1, type: 'VEC3', ...floats },
			{ bufferView: 2, type: 'VEC2', ...floats },
			{ bufferView: 3, type: 'SCALAR', componentType: GL.unsignedShort, count: indices.length },
		],
		bufferViews,
		buffers: [{ byteLength: bytes.length }],
	};
	return { json, buffers: [{ bytes, storage: 'chunk' }], images: [], otherChunks: [] };
}

/** Convex faces, each anticlockwise from outside. A cylinder has a label on each half of its side. */
function facesOf({ shape, size }: StandIn, label: Label): Vertex[][] {
	const [width, height, depth] = size;
	const outline = outlineOf(shape, size);
	const isBox = shape === 'box';
	const sides = outline.map((start, k) => {
		const end = outline[(k + 1) % outline.length];
		const span = isBox ? size[k % 2 ? 2 : 0] : (Math.PI * width) / outline.length;
		const across = isBox ? 1 : outline.length / 2;
		const left = ((k + Math.floor(across / 2)) % across) - across / 2;
		const uv = labelMap(label, isBox ? span : width, height);
		const vertex = ([x, z]: Corner, along: number, y: number): Vertex => ({
			position: [x, y, z],
			normal: normalize(isBox ? [start[0] + end[0], 0, start[1] + end[1]] : [x, 0, z]),
			uv: uv((left + along) * span, y - height / 2),
		});
		return [vertex(start, 0, 0), vertex(end, 1, 0), vertex(end, 1, height), vertex(start, 0, height)];
	});
	const uv = labelMap(label, width, depth);
	const lid = (corners: Corner[], y: number, up: number): Vertex[] =>
		corners.map(([x, z]) => ({ position: [x, y, z], normal: [0, up, 0], uv: uv(x, -up * z) }));
	return [...sides, lid(outline, height, 1), lid(outline.toReversed(), 0, -1)];
}

/** From a point of a face, measured right and up from its middle, to the texture. A narrow face reads upwards. */
function labelMap({ aspect }: Label, width: number, height: number): (right: number, up: number) => number[] {
	const [level, turned] = [Math.min(width, height * aspect), Math.min(height, width * aspect)];
	const isTurned = turned > 2 * level;
	const length = LABEL_SHARE * (isTurned ? turned : level);
	return (right, up) => [0.5 + (isTurned ? up : right) / length, 0.5 + ((isTurned ? right : -up) * aspect) / length];
}
