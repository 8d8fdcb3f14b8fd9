import { type Mesh, type Node, NodeIO } from '@gltf-transform/core';
import { Matrix4, Vector3 } from 'three';
import { mapped, merged, type Shape } from '../fixtures/shapes/index.js';

export interface PlacedShape extends Shape {
	matrix: number[];
}

function shapeOf(mesh: Mesh): Shape {
	const parts = mesh.listPrimitives().map((primitive) => {
		const points = primitive.getAttribute('POSITION');
		const vertices = [...Array(points?.getCount() ?? 0).keys()];
		return {
			positions: Float32Array.from(vertices.flatMap((vertex) => points?.getElement(vertex, []) ?? [])),
			indices: Uint32Array.from(primitive.getIndices()?.getArray() ?? vertices),
		};
	});
	return merged(parts);
}

/** An item for each node that has a mesh. It knows nothing of skins, instances or compression. */
export function itemsOf(nodes: Node[]): PlacedShape[] {
	const shapes = new Map<Mesh, Shape>();
	return nodes.flatMap((node) => {
		const mesh = node.getMesh();
		if (!mesh) return [];
		if (!shapes.has(mesh)) shapes.set(mesh, shapeOf(mesh));
		return { ...(shapes.get(mesh) as Shape), matrix: node.getWorldMatrix() };
	});
}

export async function readItems(file: string): Promise<PlacedShape[]> {
	return itemsOf((await new NodeIO().read(file)).getRoot().listNodes());
}

/** The item's triangles where they are in the scene. */
export function inScene(item: PlacedShape): Shape {
	const matrix = new Matrix4().fromArray(item.matrix);
	return mapped(item, (point) => new Vector3(...point).applyMatrix4(matrix).toArray());
}
