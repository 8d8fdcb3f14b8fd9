// three.js as an independent witness of where a file's triangles are.
import draco3d from 'draco3dgltf';
import validator from 'gltf-validator';
import { MeshoptDecoder } from 'meshoptimizer';
import { AnimationMixer, Box3, BufferAttribute, BufferGeometry, Matrix4, Quaternion, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { expect } from 'vitest';

/** Stands in for three's DRACOLoader, which needs a browser's workers. It reads only what the fixtures have. */
const dracoLoader = {
	preload() {},
	async decodeDracoFile(data, onLoad, ids) {
		const draco = await draco3d.createDecoderModule();
		const [decoder, mesh, values, face] = [
			draco.Decoder,
			draco.Mesh,
			draco.DracoFloat32Array,
			draco.DracoInt32Array,
		].map((Type) => new Type());
		decoder.DecodeArrayToMesh(new Uint8Array(data), data.byteLength, mesh);
		decoder.GetAttributeFloatForAllPoints(mesh, decoder.GetAttributeByUniqueId(mesh, ids.position), values);
		const positions = Float32Array.from({ length: values.size() }, (_, i) => values.GetValue(i));
		const indices = Array.from(
			{ length: 3 * mesh.num_faces() },
			(_, i) => decoder.GetFaceFromMesh(mesh, Math.floor(i / 3), face) && face.GetValue(i % 3),
		);
		onLoad(new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3)).setIndex(indices));
	},
};

function nearest(object, pick) {
	for (let at = object; at; at = at.parent) if (pick(at.userData) !== undefined) return at.userData;
}

/** The containers, and each drawn mesh or instance by its node's name, with its item id and its triangles' corners. */
export async function view(glb: Uint8Array, { scene = 0, time = undefined, clip: only = undefined } = {}) {
	const loader = new GLTFLoader().setMeshoptDecoder(MeshoptDecoder).setDRACOLoader(dracoLoader);
	// Images need a browser, and say nothing of where triangles are.
	loader.register(() => ({ name: 'no textures', loadTexture: async () => null }));
	const gltf = await loader.parseAsync(new Uint8Array(glb).buffer, '');
	const root = gltf.scenes[scene];
	if (time !== undefined) {
		const mixer = new AnimationMixer(root);
		for (const clip of gltf.animations.filter(({ name }) => !only || name === only)) {
			clip.tracks = clip.tracks.filter(({ name }) => root.getObjectByName(name.split('.')[0]));
			mixer.clipAction(clip).play();
		}
		mixer.setTime(time);
	}
	root.updateMatrixWorld(true);

	const parts = new Map();
	const containers = [];
	root.traverse((object) => {
		const size = object.userData.pack?.container?.size;
		if (size) {
			const box = new Box3(new Vector3(-size[0] / 2, 0, -size[2] / 2), new Vector3(size[0] / 2, size[1], size[2] / 2));
			containers.push({
				size,
				box: box.applyMatrix4(object.matrixWorld),
				drawn: new Box3().setFromObject(object, true),
			});
		}
		const owner = nearest(object, ({ name }) => name);
		if (!object.isMesh || owner.pack?.container) return;
		const { item } = nearest(object, ({ pack }) => pack?.item)?.pack ?? {};
		const { index, attributes } = object.geometry;
		const corners = index ? [...index.array] : [...Array(attributes.position.count).keys()];
		for (let i = 0; i < (object.isInstancedMesh ? object.count : 1); i++) {
			const matrix = object.matrixWorld.clone();
			if (object.isInstancedMesh) matrix.multiply(new Matrix4().fromArray(object.instanceMatrix.array, 16 * i));
			const points = corners.map((corner) => object.getVertexPosition(corner, new Vector3()).applyMatrix4(matrix));
			const key = object.isInstancedMesh ? `${owner.name}[${i}]` : owner.name;
			parts.set(key, {
				item: (Array.isArray(item) ? item[i] : item) ?? undefined,
				points: [...(parts.get(key)?.points ?? []), ...points],
			});
		}
	});
	return { parts, containers, root };
}

export function moveBy({ translation, rotation }, point) {
	return point
		.clone()
		.applyQuaternion(new Quaternion(...rotation))
		.add(new Vector3(...translation));
}

/** Every part of an item has made that item's reported motion, and every other part none. */
export function expectMovedAsReported(before, after, report, tolerance = 2e-5) {
	expect([...after.parts.keys()].sort()).toEqual([...before.parts.keys()].sort());
	for (const [name, { item, points }] of after.parts) {
		const expected = before.parts
			.get(name)
			.points.map((point) => (item === undefined ? point : moveBy(report.items[item], point)));
		const error = Math.max(...points.map((point, i) => point.distanceTo(expected[i])));
		expect(error, name).toBeLessThan(
			tolerance * Math.max(1, new Box3().setFromPoints(points).getSize(new Vector3()).length()),
		);
	}
}

/** The one container is drawn at its stated size, and the items just fill it. That shows their shapes were read right. */
export function expectSnugContainer({ parts, containers }) {
	expect(containers).toHaveLength(1);
	const [{ box, drawn, size }] = containers;
	const contents = new Box3().setFromPoints(
		[...parts.values()].flatMap(({ item, points }) => (item === undefined ? [] : points)),
	);
	const diagonal = Math.hypot(...size);
	expect(drawn.min.distanceTo(box.min) + drawn.max.distanceTo(box.max)).toBeLessThan(1e-6 * diagonal);
	expect(
		box
			.clone()
			.expandByScalar(1e-5 * diagonal)
			.containsBox(contents),
	).toBe(true);
	expect(contents.expandByScalar(0.01 * diagonal).containsBox(box)).toBe(true);
}

/** The kinds of error that the Khronos validator finds. */
export async function validationErrors(bytes: Uint8Array, externalResourceFunction?) {
	const { issues } = await validator.validateBytes(new Uint8Array(bytes), { externalResourceFunction, maxIssues: 0 });
	return [...new Set(issues.messages.filter(({ severity }) => severity === 0).map(({ code }) => code))];
}
