// Counts the items that do not stay put under gravity: npx tsx bench/stability/run.ts PACKED.glb...
import { type Node, NodeIO } from '@gltf-transform/core';
import { Matrix4, Vector3 } from 'three';
import { type PackedMesh, travels } from './simulate.js';

/** An item has moved if it travels more than this share of its size. */
const MOVED = 0.05;

const markOf = (node: Node): { container?: { size: number[] }; item?: number } => node.getExtras().pack ?? {};

function meshOf(node: Node): PackedMesh {
	const matrix = new Matrix4().fromArray(node.getWorldMatrix());
	const positions: number[] = [];
	const indices: number[] = [];
	for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
		const points = primitive.getAttribute('POSITION');
		const [first, count] = [positions.length / 3, points?.getCount() ?? 0];
		for (const index of primitive.getIndices()?.getArray() ?? Array(count).keys()) indices.push(first + index);
		for (let k = 0; k < count; k++) {
			positions.push(...new Vector3().fromArray(points?.getElement(k, []) ?? []).applyMatrix4(matrix));
		}
	}
	return { positions: new Float32Array(positions), indices: new Uint32Array(indices) };
}

for (const file of process.argv.slice(2)) {
	const nodes = (await new NodeIO().read(file)).getRoot().listNodes();
	const containers = nodes.flatMap((node) => markOf(node).container ?? []);
	const items = nodes.filter((node) => markOf(node).item !== undefined);
	if (containers.length !== 1 || !items.every((node) => node.getMesh())) {
		throw new Error(`${file} must have one container, and one mesh node for each item.`);
	}
	const moved = (await travels(items.map(meshOf), containers[0].size)).filter((travel) => travel > MOVED).length;
	console.log(`${file}: ${moved} of ${items.length} items moved (${((100 * moved) / items.length).toFixed(1)}%)`);
}
