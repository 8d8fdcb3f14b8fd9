import { readFileSync } from 'node:fs';
import { ShapeUtils, Vector2 } from 'three';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import type { Shape } from '../../fixtures/shapes/index.js';
import { add, cross, dot, subtract, type Vec3 } from '../../src/math/vector.js';

/** By ear clipping. The fan that three.js's OBJLoader makes would cover the notch of a face that is not convex. */
function triangulate(face: number[], points: Vec3[]): number[] {
	if (face.length === 3) return face;
	const corners = face.map((vertex) => points[vertex]);
	const normal = corners.map((corner, k) => cross(corner, corners[(k + 1) % face.length])).reduce((a, b) => add(a, b));
	const lengths = normal.map(Math.abs);
	const axis = lengths.indexOf(Math.max(...lengths));
	const flat = corners.map((corner) => new Vector2(corner[(axis + 1) % 3], corner[(axis + 2) % 3]));
	return ShapeUtils.triangulateShape(flat, []).flatMap(([a, b, c]) => {
		const facing = dot(normal, cross(subtract(corners[b], corners[a]), subtract(corners[c], corners[a])));
		return (facing < 0 ? [a, c, b] : [a, b, c]).map((k) => face[k]);
	});
}

function parseObj(text: string): Shape {
	const points: Vec3[] = [];
	const triangles: number[] = [];
	text.split('\n').forEach((line, index) => {
		const [kind, ...words] = line.split('#')[0].trim().split(/\s+/);
		if (kind === 'v') {
			const point = words.slice(0, 3).map(Number);
			if (point.length < 3 || !point.every(Number.isFinite)) throw new Error(`line ${index + 1} is not a vertex.`);
			points.push(point as Vec3);
		} else if (kind === 'f') {
			const face = words.map((word) => Number(word.split('/')[0])).map((k) => (k < 0 ? points.length + k : k - 1));
			if (face.length < 3 || !face.every((vertex) => points[vertex]))
				throw new Error(`the face on line ${index + 1} needs three or more of the vertices before it.`);
			triangles.push(...triangulate(face, points));
		}
	});
	return { positions: Float32Array.from(points.flat()), indices: Uint32Array.from(triangles) };
}

/** STL repeats a vertex in each of its triangles, so equal ones are joined. */
function parseStl(bytes: Uint8Array): Shape {
	const corners = new STLLoader().parse(Uint8Array.from(bytes).buffer).getAttribute('position');
	const numbers = new Map<string, number>();
	const positions: number[] = [];
	const indices = Uint32Array.from({ length: corners.count }, (_, k) => {
		const point = [corners.getX(k), corners.getY(k), corners.getZ(k)];
		const key = point.join();
		if (!numbers.has(key)) numbers.set(key, positions.push(...point) / 3 - 1);
		return numbers.get(key) as number;
	});
	return { positions: Float32Array.from(positions), indices };
}

/** Reads an OBJ or STL file. */
export function readMesh(file: string): Shape {
	try {
		const bytes = readFileSync(file);
		const shape = /\.stl$/i.test(file) ? parseStl(bytes) : parseObj(bytes.toString());
		if (!shape.indices.length) throw new Error('it has no faces.');
		return shape;
	} catch (error) {
		throw new Error(`Cannot read ${file}: ${(error as Error).message}`);
	}
}
