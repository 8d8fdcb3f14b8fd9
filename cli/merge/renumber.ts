/** Where glTF and the extensions that are known here keep indices, so that one file can be appended to another. */
import type { GLTF } from '@gltf-transform/core';
import { KHR_BODIES, LEVELS_OF_DETAIL, OMI_BODY, OMI_JOINT, OMI_SHAPE } from '../../transforms/asset/extensions.js';
import { isRecord } from '../../transforms/asset/marks.js';
import { ANIMATION_POINTER, DRACO, type GltfJson, INSTANCING, MESHOPT_EXTENSIONS, visitObjects } from '../gltf-file.js';

const LIGHTS = 'extensions/KHR_lights_punctual/lights';
const VARIANTS = 'extensions/KHR_materials_variants/variants';
const PACKETS = 'extensions/KHR_xmp_json_ld/packets';
const TEXTURE_FORMATS = ['KHR_texture_basisu', 'EXT_texture_webp', 'EXT_texture_avif', 'MSFT_texture_dds'];
const PRIMITIVES = 'meshes/*/primitives/*';
const SPLATS = 'KHR_gaussian_splatting';
const SPZ = `${SPLATS}_compression_spz_2`;
const KHR_SHAPES = 'KHR_implicit_shapes';
const OMI_SHAPES = `extensions/${OMI_SHAPE}/shapes`;

const onNodes = (extension: string, ...paths: string[]): string[] =>
	paths.map((path) => `nodes/*/extensions/${extension}/${path}`);

/** Where the extensions of a node refer to other nodes. */
const NODE_LINKS = [
	...onNodes(LEVELS_OF_DETAIL, 'ids/*'),
	...onNodes(OMI_BODY, 'trigger/nodes/*'),
	...onNodes(OMI_JOINT, 'connectedNode', 'nodeA', 'nodeB'),
	...onNodes(KHR_BODIES, 'trigger/nodes/*', 'joint/connectedNode', '*/geometry/node'),
];

/** For each list, by its path, the paths that refer to it. A `*` is each entry of a list or an object. */
export const REFERENCES: Record<string, string[]> = {
	nodes: [
		'scenes/*/nodes/*',
		'nodes/*/children/*',
		'skins/*/joints/*',
		'skins/*/skeleton',
		'animations/*/channels/*/target/node',
		...NODE_LINKS,
	],
	skins: ['nodes/*/skin'],
	animations: [],
	meshes: ['nodes/*/mesh', `${OMI_SHAPES}/*/*/mesh`, `${OMI_SHAPES}/*/mesh`, ...onNodes(KHR_BODIES, '*/geometry/mesh')],
	cameras: ['nodes/*/camera'],
	materials: [
		`${PRIMITIVES}/material`,
		`${PRIMITIVES}/extensions/KHR_materials_variants/mappings/*/material`,
		`materials/*/extensions/${LEVELS_OF_DETAIL}/ids/*`,
	],
	textures: [],
	samplers: ['textures/*/sampler'],
	images: ['textures/*/source', ...TEXTURE_FORMATS.map((name) => `textures/*/extensions/${name}/source`)],
	accessors: [
		`${PRIMITIVES}/attributes/*`,
		`${PRIMITIVES}/indices`,
		`${PRIMITIVES}/targets/*/*`,
		`nodes/*/extensions/${INSTANCING}/attributes/*`,
		'skins/*/inverseBindMatrices',
		'animations/*/samplers/*/input',
		'animations/*/samplers/*/output',
	],
	bufferViews: [
		'accessors/*/bufferView',
		'accessors/*/sparse/*/bufferView',
		'images/*/bufferView',
		`${PRIMITIVES}/extensions/${DRACO}/bufferView`,
		`${PRIMITIVES}/extensions/${SPLATS}/extensions/${SPZ}/bufferView`,
	],
	buffers: ['bufferViews/*/buffer', ...MESHOPT_EXTENSIONS.map((name) => `bufferViews/*/extensions/${name}/buffer`)],
	[LIGHTS]: ['nodes/*/extensions/KHR_lights_punctual/light'],
	[VARIANTS]: [`${PRIMITIVES}/extensions/KHR_materials_variants/mappings/*/variants/*`],
	[PACKETS]: ['*/*/extensions/KHR_xmp_json_ld/packet', 'asset/extensions/KHR_xmp_json_ld/packet'],
	[OMI_SHAPES]: [...onNodes(OMI_BODY, '*/shape'), ...onNodes(OMI_SHAPE, 'shape')],
	[`extensions/${OMI_JOINT}/physicsJoints`]: onNodes(OMI_JOINT, 'joint'),
	[`extensions/${OMI_JOINT}/constraints`]: onNodes(OMI_JOINT, 'constraints/*'),
	[`extensions/${KHR_SHAPES}/shapes`]: onNodes(KHR_BODIES, '*/geometry/shape', '*/shape'),
	[`extensions/${KHR_BODIES}/physicsJoints`]: onNodes(KHR_BODIES, 'joint/joint'),
	...Object.fromEntries(
		[OMI_BODY, KHR_BODIES].flatMap((name) => [
			[`extensions/${name}/physicsMaterials`, onNodes(name, '*/physicsMaterial')],
			[`extensions/${name}/collisionFilters`, onNodes(name, '*/collisionFilter')],
		]),
	),
};

const KNOWN = [
	DRACO,
	INSTANCING,
	ANIMATION_POINTER,
	...MESHOPT_EXTENSIONS,
	...TEXTURE_FORMATS,
	LEVELS_OF_DETAIL,
	SPLATS,
	SPZ,
	OMI_BODY,
	OMI_SHAPE,
	OMI_JOINT,
	'OMI_seat',
	KHR_BODIES,
	KHR_SHAPES,
];
const KNOWN_FAMILIES =
	/^KHR_(materials_\w+|texture_transform|mesh_quantization|lights_punctual|xmp_json_ld|node_(visibility|selectability|hoverability))$/;

export const canRenumber = (extension: string): boolean => KNOWN.includes(extension) || KNOWN_FAMILIES.test(extension);

/** Adds to each index in the file the offset of the list that it points into. */
export function renumber(json: GltfJson, offsets: Readonly<Record<string, number>>): void {
	for (const [list, paths] of Object.entries(REFERENCES)) {
		for (const path of paths) change(json, path.split('/'), (index) => index + offsets[list]);
	}
	// Materials and all their extensions name a texture the same way.
	visitObjects(json.materials, (object, key) => {
		if (key.endsWith('Texture')) change(object, ['index'], (index) => index + offsets.textures);
	});
	visitObjects(json.animations, (object, key) => {
		if (key !== ANIMATION_POINTER) return;
		object.pointer = String(object.pointer).replace(
			/^\/(\D+)\/(\d+)/,
			(_, list, index) => `/${list}/${Number(index) + (offsets[list] ?? 0)}`,
		);
	});
}

/** Has the extensions of copied nodes refer to the other copies, and not to their originals. */
export function redirectExtensions(nodes: readonly GLTF.INode[], copies: ReadonlyMap<number, number>): void {
	for (const path of NODE_LINKS) change({ nodes }, path.split('/'), (node) => copies.get(node) ?? node);
}

function change(value: unknown, [step, ...rest]: readonly string[], to: (index: number) => number): void {
	if (typeof value !== 'object' || value === null) return;
	const holder = value as Record<string, unknown>;
	for (const key of step === '*' ? Object.keys(holder) : [step]) {
		if (rest.length) change(holder[key], rest, to);
		// OMI's extensions write -1 for none.
		else if (typeof holder[key] === 'number' && holder[key] >= 0) holder[key] = to(holder[key]);
	}
}

export function listAt(json: GltfJson, path: string): unknown[] {
	const list = path.split('/').reduce<unknown>((holder, key) => (isRecord(holder) ? holder[key] : undefined), json);
	return Array.isArray(list) ? list : [];
}

export function appendAt(json: GltfJson, path: string, entries: readonly unknown[]): void {
	if (!entries.length) return;
	const keys = path.split('/');
	let holder = json as unknown as Record<string, unknown>;
	for (const key of keys.slice(0, -1)) {
		holder[key] ??= {};
		holder = holder[key] as Record<string, unknown>;
	}
	holder[keys[keys.length - 1]] = listAt(json, path).concat(entries);
}
