import { isRecord } from '../../transforms/asset/marks.js';
import { listSome, printable, quote } from '../../transforms/wording.js';
import { DRACO, type GltfJson, INSTANCING, invalid, MESHOPT_EXTENSIONS, type Warn } from '../gltf-file.js';

/** Says what a value should have been, or nothing if it is fine. */
type Rule = (value: unknown, json: Record<string, unknown>) => string | undefined;

const expect =
	(expected: string, test: (value: unknown) => boolean): Rule =>
	(value) =>
		test(value) ? undefined : expected;
const optional =
	(rule: Rule): Rule =>
	(value, json) =>
		value === undefined ? undefined : rule(value, json);
const isWhole = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
const whole = expect('a whole number', isWhole);
const text = expect('text', (value) => typeof value === 'string');
const numbers = (length?: number): Rule =>
	expect(
		`a list of ${length ?? 'finite'} numbers`,
		(value) => Array.isArray(value) && value.length === (length ?? value.length) && value.every(Number.isFinite),
	);
const indexOf =
	(list: string): Rule =>
	(value, json) => {
		const length = Array.isArray(json[list]) ? json[list].length : 0;
		return isWhole(value) && value < length ? undefined : `the index of one of the file's ${length} ${list}`;
	};
const range = (path: string): [string, Rule][] => [
	[`${path}.buffer`, indexOf('buffers')],
	[`${path}.byteOffset`, optional(whole)],
	[`${path}.byteLength`, whole],
];

/**
 * The parts of glTF that packing relies on. It is no validator: a fault elsewhere is passed on as it is.
 * In a path, `[]` is each entry of a list, `*` each value of an object, and `?` an object that may be absent.
 */
const RULES: [path: string, rule: Rule][] = [
	['extensionsUsed.[]', text],
	['extensionsRequired.[]', text],
	['scene', optional(indexOf('scenes'))],
	['scenes.[].nodes.[]', indexOf('nodes')],
	['nodes.[].children.[]', indexOf('nodes')],
	['nodes.[].mesh', optional(indexOf('meshes'))],
	['nodes.[].skin', optional(indexOf('skins'))],
	['nodes.[].matrix', optional(numbers(16))],
	['nodes.[].translation', optional(numbers(3))],
	['nodes.[].rotation', optional(numbers(4))],
	['nodes.[].scale', optional(numbers(3))],
	['nodes.[].weights', optional(numbers())],
	[`nodes.[].extensions?.${INSTANCING}?.attributes?.*`, indexOf('accessors')],
	['meshes.[].weights', optional(numbers())],
	['meshes.[].primitives.[].attributes.*', indexOf('accessors')],
	['meshes.[].primitives.[].indices', optional(indexOf('accessors'))],
	['meshes.[].primitives.[].targets.[].*', indexOf('accessors')],
	[`meshes.[].primitives.[].extensions?.${DRACO}?.bufferView`, indexOf('bufferViews')],
	[`meshes.[].primitives.[].extensions?.${DRACO}?.attributes.*`, whole],
	['skins.[].joints.[]', indexOf('nodes')],
	['skins.[].inverseBindMatrices', optional(indexOf('accessors'))],
	['animations.[].channels.[].target.node', optional(indexOf('nodes'))],
	['animations.[].samplers.[].input', optional(whole)],
	['accessors.[].count', whole],
	['accessors.[].bufferView', optional(indexOf('bufferViews'))],
	['accessors.[].byteOffset', optional(whole)],
	['accessors.[].sparse?.count', whole],
	['accessors.[].sparse?.indices.bufferView', indexOf('bufferViews')],
	['accessors.[].sparse?.indices.byteOffset', optional(whole)],
	['accessors.[].sparse?.values.bufferView', indexOf('bufferViews')],
	['accessors.[].sparse?.values.byteOffset', optional(whole)],
	...range('bufferViews.[]'),
	['bufferViews.[].byteStride', optional(whole)],
	...MESHOPT_EXTENSIONS.flatMap((name) => range(`bufferViews.[].extensions?.${name}?`)),
	['buffers.[].byteLength', whole],
	['buffers.[].uri', optional(text)],
	['images.[].uri', optional(text)],
];

/** Extensions that packing reads, or that cannot change where a triangle is. */
const UNDERSTOOD =
	/^((KHR|EXT)_(materials|texture|lights|xmp|meshopt|draco|animation_pointer|mesh_quantization|mesh_gpu_instancing|interactivity|physics_rigid_bodies|implicit_shapes)|OMI_physics_(body|shape|joint)|MSFT_lod|GODOT_single_root)/;

export function checkJson(json: unknown, warn: Warn): GltfJson {
	if (!isRecord(json) || !isRecord(json.asset)) return invalid('This is JSON, but not glTF: it has no "asset"');
	const { version, minVersion = '2.0' } = json.asset;
	if (!/^2\b/.test(String(version)))
		invalid(`This is glTF version ${quote(String(version))}. Convert it to glTF 2.0 first`);
	if (Number(minVersion) > 2) invalid(`The file needs a reader of glTF ${minVersion}, and only 2.0 is supported`);
	for (const [path, rule] of RULES) check(json, path.split('.'), '', (value) => rule(value, json));

	const gltf = json as unknown as GltfJson;
	const unknown = (gltf.extensionsRequired ?? []).filter((name) => !UNDERSTOOD.test(name));
	if (unknown.length) warn(`The file requires ${listSome(unknown.map(printable))}, which packing takes no account of.`);
	return gltf;
}

function check(
	value: unknown,
	steps: readonly string[],
	place: string,
	rule: (value: unknown) => string | undefined,
): void {
	const refuse = (expected: string): never =>
		invalid(`${place.slice(1)} must be ${expected}, but is ${JSON.stringify(value)?.slice(0, 60) ?? 'missing'}`);
	const [step, ...rest] = steps;
	if (step === undefined) {
		const expected = rule(value);
		if (expected) refuse(expected);
	} else if (step === '[]') {
		const list = value === undefined || Array.isArray(value) ? value : refuse('a list');
		for (const [index, entry] of list?.entries() ?? []) check(entry, rest, `${place}[${index}]`, rule);
	} else {
		const object = isRecord(value) ? value : refuse('an object');
		for (const key of step === '*' ? Object.keys(object) : [step.replace('?', '')]) {
			if (object[key] !== undefined || !step.endsWith('?')) check(object[key], rest, `${place}.${key}`, rule);
		}
	}
}
