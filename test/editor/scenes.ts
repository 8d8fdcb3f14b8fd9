// Scenes of three.js objects, and a witness of where their triangles are.
import {
	AnimationClip,
	Bone,
	BoxGeometry,
	ConeGeometry,
	Float32BufferAttribute,
	Group,
	InstancedMesh,
	Matrix4,
	Mesh,
	MeshStandardMaterial,
	Scene,
	Skeleton,
	SkinnedMesh,
	Uint16BufferAttribute,
	Vector3,
	VectorKeyframeTrack,
} from 'three';

export function placed(object, name, { at = [0, 0, 0], turn = [0, 0, 0], scale = [1, 1, 1] } = {}) {
	object.position.set(...at);
	object.rotation.set(...turn);
	object.scale.set(...scale);
	return Object.assign(object, { name });
}

const material = new MeshStandardMaterial();
export const cone = (name, place?) => placed(new Mesh(new ConeGeometry(0.4, 1, 5), material), name, place);
export const box = (name, size, place?) => placed(new Mesh(new BoxGeometry(...size), material), name, place);
export const group = (name, place, ...children) => placed(new Group().add(...children), name, place);

export function instanced(name, place?) {
	const mesh = placed(new InstancedMesh(new ConeGeometry(0.3, 0.8, 4), material, 3), name, place);
	for (let i = 0; i < 3; i++)
		mesh.setMatrixAt(
			i,
			new Matrix4()
				.makeRotationZ(i)
				.scale(new Vector3(1, 1 + i / 4, 1))
				.setPosition(2 * i, 0, 1),
		);
	return mesh;
}

/** A bent bar, and its root bone. */
export function skinned(name, bindMode = 'attached') {
	const geometry = new BoxGeometry(0.3, 2, 0.3, 1, 2, 1);
	const heights = Array.from({ length: geometry.attributes.position.count }, (_, i) =>
		geometry.attributes.position.getY(i),
	);
	geometry.setAttribute(
		'skinIndex',
		new Uint16BufferAttribute(
			heights.flatMap((y) => [y > 0 ? 1 : 0, 0, 0, 0]),
			4,
		),
	);
	geometry.setAttribute(
		'skinWeight',
		new Float32BufferAttribute(
			heights.flatMap(() => [1, 0, 0, 0]),
			4,
		),
	);
	const [root, tip] = [placed(new Bone(), 'root'), placed(new Bone(), 'tip')];
	const mesh = Object.assign(placed(new SkinnedMesh(geometry, material), name, { at: [0.1, 0, 0] }), { bindMode });
	root.add(tip).updateMatrixWorld();
	mesh.bind(new Skeleton([root, tip]));
	tip.rotation.z = 1;
	return [mesh, root];
}

export function animated(name, place?) {
	const mesh = cone(name, place);
	const { x, y, z } = mesh.position;
	mesh.animations.push(
		new AnimationClip('hop', 1, [new VectorKeyframeTrack('.position', [0, 1], [x, y, z, x, y + 1, z])]),
	);
	return mesh;
}

export const sceneOf = (...children) => new Scene().add(...children);

/** The corners of each drawn mesh or instance in the world, by name. */
export function drawn(scene) {
	scene.updateMatrixWorld(true);
	const parts = new Map();
	scene.traverseVisible((mesh) => {
		if (!mesh.isMesh) return;
		const { index, attributes, drawRange } = mesh.geometry;
		const corners = [...(index?.array ?? Array(attributes.position.count).keys())].slice(
			drawRange.start,
			drawRange.start + drawRange.count,
		);
		for (let i = 0; i < (mesh.isInstancedMesh ? mesh.count : 1); i++) {
			const matrix = mesh.matrixWorld.clone();
			if (mesh.isInstancedMesh) matrix.multiply(new Matrix4().fromArray(mesh.instanceMatrix.array, 16 * i));
			const points = corners.map((corner) => mesh.getVertexPosition(corner, new Vector3()).applyMatrix4(matrix));
			parts.set(mesh.isInstancedMesh ? `${mesh.name}[${i}]` : mesh.name, {
				mesh,
				instance: mesh.isInstancedMesh ? i : undefined,
				points,
			});
		}
	});
	return parts;
}

/** Each object in order, with its parent, data and place. Saving and loading rounds the last digits. */
export function outline(scene) {
	const lines = [];
	scene.updateMatrixWorld(true);
	scene.traverse(({ name, parent, matrixWorld, instanceMatrix, userData }) => {
		const numbers = [...matrixWorld.elements, ...(instanceMatrix?.array ?? [])].map((value) => Math.round(1e5 * value));
		lines.push(`${parent?.name}/${name} ${JSON.stringify(userData)} ${numbers}`);
	});
	return lines;
}
