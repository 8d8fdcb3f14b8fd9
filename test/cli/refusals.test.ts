import { readdirSync } from 'node:fs';
import { draco, meshopt } from '@gltf-transform/functions';
import { MeshoptEncoder } from 'meshoptimizer';
import { expect, test } from 'vitest';
import { GltfBuilder } from '../../fixtures/gltf/builder.js';
import { sceneOfKind } from '../../fixtures/gltf/kinds.js';
import { folderWith, io, packIn } from '../transforms/routes.js';

const good = sceneOfKind('plain');

/** The plain scene after `damage`. */
function damaged(damage) {
	const builder = sceneOfKind('plain');
	damage(builder.json, builder);
	return builder.glb();
}

async function scrambled(compress) {
	const document = await io.readBinary(good.glb());
	const glb = Buffer.from(await io.writeBinary(await document.transform(compress)));
	return glb.fill(0x55, 28 + glb.readUInt32LE(12));
}

function chainOf(depth) {
	const builder = new GltfBuilder();
	let node = builder.wedge('leaf');
	for (let level = 1; level < depth; level++) node = builder.node('link', { children: [node] });
	return builder.scene([node]).glb();
}

/** Accessors without data are all zeros, so a small file can declare any amount. */
const declared = (b, type, count) =>
	b.add('accessors', { type, count, componentType: type === 'SCALAR' ? 5125 : 5126 });
const instanced = (b, count) => ({
	EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: declared(b, 'VEC3', count) } },
});

const CASES = {
	'empty.glb': ['', /The file is empty/],
	'photo.glb': [Buffer.from([0xff, 0xd8, 0xff, 0xe0, 1, 2]), /not a glTF file/],
	'package.gltf': ['{"name":"x"}', /JSON, but not glTF/],
	'part.stl': ['solid part\n', /This is STL, not glTF. Convert it/],
	'binary-stl.glb': [Buffer.alloc(84), /This is STL/],
	'obj.gltf': ['# cube\nv 0 0 0\n', /This is OBJ/],
	'lfs.glb': ['version https://git-lfs.github.com/spec/v1\n', /Git LFS pointer/],
	'old.gltf': ['{"asset":{"version":"1.0"}}', /glTF version "1.0"/],
	'cut-in-header.glb': [good.glb().subarray(0, 10), /truncated/],
	'cut-in-json.glb': [good.glb().subarray(0, 100), /truncated: it has 100 bytes/],
	'cut-in-data.glb': [good.glb().subarray(0, -8), /truncated/],
	'cut.gltf': [good.gltf().text.slice(0, 200), /truncated/],
	'comma.gltf': ['{\n"asset": {},\n}', /not valid in line 3/],
	'latin1.gltf': [Buffer.from('{\n"name": "caf\xe9"}', 'latin1'), /Line 2 is not valid UTF-8/],
	'no-buffer.gltf': [good.gltf('gone.bin').text, /buffer 0 at "gone.bin": there is no such file/],
	'short-buffer.gltf': [good.gltf('data:;base64,AAAA').text, /buffer 0 is truncated/],
	'bad-child.glb': [
		damaged((json) => (json.nodes[0].children = [7])),
		/nodes\[0\].children\[0\] must be the index of one of the file's 2 nodes/,
	],
	'null-node.glb': [damaged((json) => (json.nodes[1] = null)), /nodes\[1\] must be an object/],
	'nan-scale.glb': [
		damaged((json) => (json.nodes[1].scale = [1, Number.NaN, 1])),
		/nodes\[1\].scale must be a list of 3 numbers/,
	],
	'long-accessor.glb': [
		damaged((json) => (json.accessors[0].count = 5)),
		/node 0 "a".*accessor 0 runs past the end of buffer view 0/,
	],
	'long-view.glb': [
		damaged((json) => (json.bufferViews[0].byteLength = 999)),
		/buffer view 0 runs past the end of buffer 0/,
	],
	'bad-index.glb': [
		damaged((json) => (json.accessors[2].count = 3)),
		/node 1 "b", mesh 1, primitive 0: index 5 is 3, but there are only 3 vertices/,
	],
	'cycle.glb': [damaged((json) => (json.nodes[1].children = [1])), /node 1 "b" is its own ancestor/],
	'root-and-child.glb': [
		damaged((json) => (json.nodes[0].children = [1])),
		/node 1 "b" is both a root of scene 0 and a child/,
	],
	'zero-scale.glb': [
		damaged((json) => json.nodes.map((node) => (node.scale = [0, 0, 0]))),
		/Nothing to pack.*"a", node 1 "b" have a scale of zero/,
	],
	'empty-scene.glb': [damaged((json, b) => (json.scene = b.add('scenes', {}))), /Nothing to pack in scene 1.*--scene/],
	'bad-draco.glb': [await scrambled(draco()), /node 0 "a".*Draco data cannot be decoded/],
	'bad-meshopt.glb': [
		await scrambled(meshopt({ encoder: MeshoptEncoder })),
		/node 0 "a".*meshopt data of buffer view \d cannot be decoded/,
	],
	'too-deep.glb': [chainOf(50_000), /nested deeper than the limit of 1,000 levels/],
	'too-many-items.glb': [
		damaged((json, b) => (json.nodes[0].extensions = instanced(b, 1e9))),
		/1,000,000,001 items, and the limit is 50,000/,
	],
	'too-many-triangles.glb': [
		damaged((json, b) => (json.meshes[0].primitives[0].indices = declared(b, 'SCALAR', 3e9))),
		/1,000,000,004 triangles.* limit is 25,000,000/,
	],
	'too-many-vertices.glb': [
		damaged((json, b) => (json.meshes[0].primitives[0].attributes.POSITION = declared(b, 'VEC3', 1e9))),
		/vertices, and the limit is/,
	],
};

test.each(Object.keys(CASES))('%s is refused by name, with the cause', async (name) => {
	const [content, cause] = CASES[name];
	const folder = folderWith({ [name]: content });
	const error = await packIn(folder, [name], 'out.glb').catch((thrown) => thrown);
	expect(error.message).toMatch(cause);
	expect(error.message).toContain(`${name}: `);
	expect(readdirSync(folder)).toEqual([name]);
});

test('nesting up to the limit is packed', async () => {
	const { report } = await packIn(folderWith({ 'in.glb': chainOf(1000) }), ['in.glb'], 'out.glb');
	expect(report.items).toMatchObject([{ name: 'leaf' }]);
});
