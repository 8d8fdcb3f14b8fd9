// The real tools of a pipeline, from GLB to GLB, and a count of what a file draws.
import { MathUtils } from '@gltf-transform/core';
import { pack as runGltfpack } from 'gltfpack';
import { Matrix4, Triangle, Vector3 } from 'three';
import { expect } from 'vitest';
import { io } from './routes.js';
import { validationErrors } from './viewer.js';

export const transformed =
	(...transforms) =>
	async (glb) =>
		io.writeBinary(await (await io.readBinary(new Uint8Array(glb))).transform(...transforms));

/** Returns the files that gltfpack writes, by name. */
export async function gltfpackTo(output, glb, ...flags) {
	const files = {};
	const write = (path, data) => {
		files[path] = Uint8Array.from(data);
	};
	await runGltfpack(['-i', 'in.glb', '-o', output, ...flags], { read: () => glb, write });
	return files;
}

export const gltfpack =
	(...flags) =>
	async (glb) =>
		(await gltfpackTo('out.glb', glb, ...flags))['out.glb'];

function worldsOf(node) {
	const world = new Matrix4().fromArray(node.getWorldMatrix());
	const batch = node.getExtension('EXT_mesh_gpu_instancing');
	if (!batch) return [world];
	return Array.from({ length: batch.listAttributes()[0].getCount() }, (_, i) => {
		const read = (name, fallback) => batch.getAttribute(name)?.getElement(i, []) ?? fallback;
		const own = MathUtils.compose(
			read('TRANSLATION', [0, 0, 0]),
			read('ROTATION', [0, 0, 0, 1]),
			read('SCALE', [1, 1, 1]),
			[],
		);
		return world.clone().multiply(new Matrix4().fromArray(own));
	});
}

/** The marked containers, and the lines and triangles of all other nodes, in the world. */
export async function drawing(glb) {
	const result = { containers: [], lines: [], triangles: [] };
	(await io.readBinary(new Uint8Array(glb)))
		.getRoot()
		.getDefaultScene()
		.traverse((node) => {
			const size = node.getExtras().pack?.container?.size;
			if (size) return result.containers.push({ size, position: node.getWorldTranslation(), mesh: node.getMesh() });
			for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
				const position = primitive.getAttribute('POSITION');
				const indices = [...(primitive.getIndices()?.getArray() ?? Array(position.getCount()).keys())];
				const [list, each] = primitive.getMode() === 1 ? [result.lines, 2] : [result.triangles, 3];
				for (const world of worldsOf(node)) {
					const points = indices.map((index) => new Vector3(...position.getElement(index, [])).applyMatrix4(world));
					for (let i = 0; i < points.length; i += each) list.push(points.slice(i, i + each));
				}
			}
		});
	return result;
}

const near = (numbers) => numbers.map((value) => expect.closeTo(value, 2));
const areas = ({ triangles }) => triangles.map((points) => new Triangle(...points).getArea()).sort((a, b) => a - b);
const lengths = ({ lines }) => lines.map(([a, b]) => a.distanceTo(b)).sort((a, b) => a - b);

/** The output is valid, and draws all that the original did inside one new container, and nothing else. */
export async function expectAllInOneContainer(original, output) {
	const [before, after] = [await drawing(original), await drawing(output)];
	expect(await validationErrors(output)).toEqual([]);
	expect(areas(after)).toEqual(near(areas(before)));
	expect(lengths(after)).toEqual(near(lengths(before)));
	expect(after.containers).toHaveLength(1);
	const [{ size, position, mesh }] = after.containers;
	expect(mesh.listPrimitives().map((primitive) => primitive.getIndices().getCount())).toEqual([24, 36]);
	const beyond = after.triangles.flat().map((point) => {
		const { x, y, z } = point.clone().sub(new Vector3(...position));
		return Math.max(Math.abs(x) - size[0] / 2, Math.abs(y - size[1] / 2) - size[1] / 2, Math.abs(z) - size[2] / 2);
	});
	expect(Math.max(...beyond)).toBeLessThan(1e-4);
}
