import { KHRLightsPunctual, KHRMaterialsClearcoat, KHRMaterialsVariants } from '@gltf-transform/extensions';
import { draco, meshopt } from '@gltf-transform/functions';
import { MeshoptEncoder } from 'meshoptimizer';
import { expect, test } from 'vitest';
import { sceneOfKind } from '../../fixtures/gltf/kinds.js';
import { folderWith, io, jsonOf, packIn } from '../transforms/routes.js';
import { expectMovedAsReported, expectSnugContainer, validationErrors, view } from '../transforms/viewer.js';

/** A scene whose nodes, material, texture, variant and light are all named after `tag`. */
async function product(kind, tag, ...transforms) {
	const document = await io.readBinary(sceneOfKind(kind).glb());
	const root = document.getRoot();
	for (const node of root.listNodes()) node.setName(`${tag}-${node.getName()}`);
	const texture = document.createTexture(tag).setImage(Buffer.from(tag)).setMimeType('image/png');
	const coat = document.createExtension(KHRMaterialsClearcoat).createClearcoat().setClearcoatTexture(texture);
	const material = document.createMaterial(tag).setExtension('KHR_materials_clearcoat', coat);
	const variants = document.createExtension(KHRMaterialsVariants);
	const mapping = variants.createMapping().setMaterial(material).addVariant(variants.createVariant(tag));
	const node = root.listNodes().find((each) => each.getName() === `${tag}-b`);
	node
		.getMesh()
		.listPrimitives()[0]
		.setExtension('KHR_materials_variants', variants.createMappingList().addMapping(mapping));
	node.setExtension('KHR_lights_punctual', document.createExtension(KHRLightsPunctual).createLight(tag));
	root.getAsset().copyright = tag;
	return io.writeBinary(await document.transform(...transforms));
}

test('each file is one item, and keeps its own compression, skin, animation, materials and lights', async () => {
	const files = {
		'x.glb': await product('plain', 'x', meshopt({ encoder: MeshoptEncoder })),
		'y.glb': await product('nested', 'y', draco()),
		'z.glb': await product('skinned', 'z'),
	};
	const { glb, report, warnings } = await packIn(folderWith(files), Object.keys(files), 'out.glb');
	expect([report.items.map(({ name }) => name), warnings]).toEqual([['x', 'y', 'z'], []]);
	expectSnugContainer(await view(glb));
	const inputs = await Promise.all(Object.values(files).map((each) => view(each, { time: 0.5 })));
	expectMovedAsReported(
		{ parts: new Map(inputs.flatMap(({ parts }) => [...parts])) },
		await view(glb, { time: 0.5 }),
		report,
	);
	expect(jsonOf(glb).extensionsRequired).toEqual(
		expect.arrayContaining(['EXT_meshopt_compression', 'KHR_draco_mesh_compression']),
	);

	const root = (await io.readBinary(glb)).getRoot();
	expect(root.getAsset().copyright).toBe('x; y; z');
	for (const tag of 'xyz') {
		const node = root.listNodes().find((each) => each.getName() === `${tag}-b`);
		const [mapping] = node.getMesh().listPrimitives()[0].getExtension('KHR_materials_variants').listMappings();
		const texture = mapping.getMaterial().getExtension('KHR_materials_clearcoat').getClearcoatTexture();
		const named = [node.getExtension('KHR_lights_punctual'), mapping.getMaterial(), mapping.listVariants()[0]];
		expect([...named.map((each) => each.getName()), String(Buffer.from(texture.getImage()))]).toEqual([
			tag,
			tag,
			tag,
			tag,
		]);
	}
});

test('a file given twice is two items that share their data', async () => {
	const input = sceneOfKind('skinned').glb();
	const { glb, report } = await packIn(folderWith({ 'a.glb': input }), ['a.glb', 'a.glb'], 'out.glb');
	expect(report.items).toHaveLength(2);
	expect(jsonOf(glb).meshes).toHaveLength(jsonOf(input).meshes.length + 1);
	expect(await validationErrors(glb)).toEqual([]);
});

test('a warning names what a merge cannot keep', async () => {
	const b = sceneOfKind('plain').scene([], 'Backstage');
	b.use('ACME_joints');
	b.json.nodes[0].extensions = { ACME_joints: { to: 1 } };
	const { glb, warnings } = await packIn(
		folderWith({ 'a.glb': sceneOfKind('plain').glb(), 'b.glb': b.glb() }),
		['a.glb', 'b.glb'],
		'out.glb',
	);
	expect(warnings).toEqual([expect.stringMatching(/b.glb: .* the extension ACME_joints, scene 1 "Backstage"/)]);
	expect(String(glb)).not.toContain('ACME');
});

test('a fault is put down to its own file, by the numbers in that file', async () => {
	const b = sceneOfKind('plain');
	b.json.meshes[1].primitives[0].indices = b.accessor('SCALAR', Uint16Array.of(0, 1, 9));
	const folder = folderWith({ 'a.glb': sceneOfKind('plain').glb(), 'b.glb': b.glb() });
	await expect(packIn(folder, ['a.glb', 'b.glb'], 'out.glb')).rejects.toThrow(
		/b.glb: node 1 "b", mesh 1, primitive 0: index 2 is 9/,
	);
});

test('the XMP packets of files, scenes and meshes stay with what they describe', async () => {
	const described = (tag, places) => {
		const b = sceneOfKind('plain');
		b.use('KHR_xmp_json_ld');
		b.json.nodes[0].name = tag;
		const packets = places.map((place) => ({
			'@context': { dc: 'http://purl.org/dc/elements/1.1/' },
			'dc:rights': `${tag} ${place}`,
		}));
		b.json.extensions = { KHR_xmp_json_ld: { packets } };
		const owners = { asset: b.json.asset, scene: b.json.scenes[0], mesh: b.json.meshes[0] };
		for (const [packet, place] of places.entries()) owners[place].extensions = { KHR_xmp_json_ld: { packet } };
		return b.glb();
	};
	const places = { x: ['scene'], y: ['mesh', 'scene', 'asset'], z: ['asset'] };
	const files = Object.fromEntries(Object.keys(places).map((tag) => [`${tag}.glb`, described(tag, places[tag])]));
	const { glb, report, warnings } = await packIn(folderWith(files), Object.keys(files), 'out.glb');
	expect([report.items.map(({ name }) => name), warnings]).toEqual([['x', 'y', 'z'], []]);
	expect(await validationErrors(glb)).toEqual([]);

	const nodes = (await io.readBinary(glb)).getRoot().listNodes();
	for (const tag of 'xyz') {
		const owners = [];
		const start = nodes.find((node) => node.getName() === tag && node.getMesh());
		for (let node = start; node; node = node.getParentNode()) owners.push(node);
		const rights = [start.getMesh(), ...owners].flatMap(
			(each) => each.getExtension('KHR_xmp_json_ld')?.getProperty('dc:rights') ?? [],
		);
		expect(rights).toEqual(places[tag].map((place) => `${tag} ${place}`));
	}
});

test('splats and levels of detail are kept, with their own data', async () => {
	const b = sceneOfKind('plain');
	const [SPLATS, SPZ] = ['KHR_gaussian_splatting', 'KHR_gaussian_splatting_compression_spz_2'];
	for (const name of [SPLATS, SPZ, 'MSFT_lod']) b.use(name);
	const bufferView = b.view(Uint8Array.of(1, 2, 3, 4), { name: 'compressed' });
	b.json.meshes[0].primitives.push({
		mode: 0,
		attributes: {
			POSITION: b.accessor('VEC3', [0, 0, 0]),
			[`${SPLATS}:OPACITY`]: b.accessor('SCALAR', [1], { name: 'opacity' }),
		},
		extensions: { [SPLATS]: { kernel: 'ellipse', extensions: { [SPZ]: { bufferView } } } },
	});
	b.json.nodes[1].extensions = { MSFT_lod: { ids: [b.wedge('low')] } };
	const files = { 'a.glb': sceneOfKind('plain').glb(), 'b.glb': b.glb() };
	const { glb, warnings } = await packIn(folderWith(files), ['a.glb', 'b.glb', 'b.glb'], 'out.glb');
	const { meshes, accessors, bufferViews, nodes, extensionsUsed } = jsonOf(glb);
	expect([warnings, extensionsUsed]).toEqual([[], [SPLATS, SPZ, 'MSFT_lod']]);

	const { attributes, extensions } = meshes.flatMap(({ primitives }) => primitives).find(({ mode }) => mode === 0);
	expect(accessors[attributes[`${SPLATS}:OPACITY`]].name).toBe('opacity');
	expect(bufferViews[extensions[SPLATS].extensions[SPZ].bufferView].name).toBe('compressed');
	const levels = nodes.flatMap((node) => node.extensions?.MSFT_lod.ids ?? []);
	expect(levels).toEqual([...nodes.keys()].filter((node) => nodes[node].name === 'low'));
});
