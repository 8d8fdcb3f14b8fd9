// Models whose colours tell them apart in a picture.
import { Document, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { draco, meshopt } from '@gltf-transform/functions';
import draco3d from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer';
import { createPrimitive } from '../../fixtures/document.js';
import { cuboid } from '../../fixtures/shapes/index.js';

const BLUE_PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVQI12NgYPgPAAEDAQDZqt2zAAAAAElFTkSuQmCC';
const COMPRESSIONS = { Draco: draco(), meshopt: meshopt({ encoder: MeshoptEncoder }) };

/** A red, a green and a blue cube in a row along x, with sides of 10 cm. The blue comes from a texture. */
export function cubes(names = ['red', 'green', 'blue']) {
	const document = new Document();
	const scene = document.createScene();
	const matte = () => document.createMaterial().setMetallicFactor(0);
	const texture = document.createTexture().setMimeType('image/png').setImage(Buffer.from(BLUE_PIXEL, 'base64'));
	const materials = [
		matte().setBaseColorFactor([1, 0, 0, 1]),
		matte().setBaseColorFactor([0, 1, 0, 1]),
		matte().setBaseColorTexture(texture),
	];
	for (const [k, material] of materials.entries()) {
		const primitive = createPrimitive(document, cuboid([0.1, 0.1, 0.1]), material);
		const uvs = new Float32Array(2 * primitive.getAttribute('POSITION').getCount());
		primitive.setAttribute('TEXCOORD_0', document.createAccessor().setType('VEC2').setArray(uvs));
		scene.addChild(
			document
				.createNode(names[k])
				.setMesh(document.createMesh().addPrimitive(primitive))
				.setTranslation([0.1 * k - 0.1, 0.05, 0]),
		);
	}
	return document;
}

export async function glbOf(document, compression?) {
	await MeshoptEncoder.ready;
	const encoders = {
		'draco3d.encoder': compression === 'Draco' && (await draco3d.createEncoderModule()),
		'meshopt.encoder': MeshoptEncoder,
	};
	if (compression) await document.transform(COMPRESSIONS[compression]);
	return Buffer.from(
		await new NodeIO().registerExtensions(ALL_EXTENSIONS).registerDependencies(encoders).writeBinary(document),
	);
}
