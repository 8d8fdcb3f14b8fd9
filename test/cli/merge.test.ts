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
