import { Document } from '@gltf-transform/core';
import { dedup, draco, meshopt } from '@gltf-transform/functions';
import { MeshoptEncoder } from 'meshoptimizer';
import { expect, test } from 'vitest';
import { sceneOfKind } from '../../fixtures/gltf/kinds.js';
import { PackError, pack, packDocument } from '../../transforms/index.js';
import { io, jsonOf, QUICK, viaDocument } from './routes.js';
import { expectSnugContainer, validationErrors, view } from './viewer.js';

const documentOf = (kind) => io.readBinary(sceneOfKind(kind).glb());

test.each([
	['draco', draco()],
	['meshopt', meshopt({ encoder: MeshoptEncoder })],
])('it runs in a pipeline before %s, whose output can be packed again', async (_, compress) => {
	const document = await documentOf('plain');
	await document.transform(dedup(), pack({ ...QUICK, clearance: '5mm' }), dedup(), compress);
	const compressed = await io.writeBinary(document);
	expect(await validationErrors(compressed)).toEqual([]);

	expectSnugContainer(await view((await viaDocument(compressed)).glb));
});

test('it throws when an item does not fit, and leaves the document as it was', async () => {
	const document = await documentOf('sharedMesh');
	const before = await io.writeBinary(document);
	const failure = await document.transform(pack({ ...QUICK, container: [1.1, 1.1, 1.1] })).catch((error) => error);
	expect(failure).toBeInstanceOf(PackError);
	expect(failure).toMatchObject({ code: 'DOES_NOT_FIT', message: '1 of 2 items did not fit: "b".' });
	expect(await io.writeBinary(document)).toEqual(before);
});

test('packDocument reports such an item and marks it', async () => {
	const document = await documentOf('sharedMesh');
	const report = await packDocument(document, { ...QUICK, container: '110x110x110cm' });
	expect(report).toMatchObject({
		version: 1,
		options: { container: [1.1, 1.1, 1.1], items: 'meshes', rotation: 'free' },
		containers: [{ name: 'Container', size: [1.1, 1.1, 1.1], items: [0] }],
		unplaced: [{ id: 1, name: 'b' }],
	});
	const marks = jsonOf(await io.writeBinary(document)).nodes.map(({ extras }) => extras.pack);
	expect(marks).toEqual([{ item: 0 }, { item: 1, unplaced: true }, { container: { size: [1.1, 1.1, 1.1] } }]);
});

test('bad geometry leaves the document as it was, and can be excluded', async () => {
	const document = await documentOf('plain');
	document.getRoot().listMeshes()[1].listPrimitives()[0].getAttribute('POSITION').getArray()[4] = Number.NaN;
	const before = await io.writeBinary(document);
	await expect(packDocument(document, QUICK)).rejects.toMatchObject({
		code: 'INVALID_INPUT',
		message: 'node 1 "b", mesh 1, primitive 0: the position of vertex 1 is NaN or infinite.',
	});
	expect(await io.writeBinary(document)).toEqual(before);
	expect((await packDocument(document, { ...QUICK, exclude: 'b' })).items).toHaveLength(1);
});

test('a cycle of nodes is refused', async () => {
	const document = await documentOf('meshUnderMesh');
	const [leaf, , root] = document.getRoot().listNodes();
	leaf.addChild(root);
	await expect(packDocument(document)).rejects.toThrow(/is its own ancestor/);
});

test('an empty document has nothing to pack', async () => {
	await expect(packDocument(new Document())).rejects.toMatchObject({ code: 'NOTHING_TO_PACK' });
});

test.each([
	[{ clearence: 1 }, 'There is no option "clearence".'],
	[{ items: '' }, /^items must be/],
	[{ exclude: [/a/] }, /^exclude must be/],
	[{ scene: 0.5 }, /^scene must be/],
	[{ maxAspect: 0 }, /^maxAspect must be/],
])('%j is refused as the transform is made', (options, message) => {
	expect(() => pack(options)).toThrow(message);
});
