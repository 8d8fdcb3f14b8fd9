// The smallest known cubes for N regular solids of edge 1. The figures are from Erich Friedman's packing pages as of
// June 2026, and from alejandrozu/platonic-packing at 0604f6e, which is not peer reviewed.
import { cuboid, hullOf, type Shape } from '../../fixtures/shapes/index.js';
import { scale, type Vec3, vec3 } from '../../src/math/vector.js';
import { type BenchCase, caseOf, copiesOf } from './case.js';

/** Every other corner of a cube of side 2, so that the edge is √8. */
const TETRAHEDRON: Vec3[] = [
	[1, 1, 1],
	[1, -1, -1],
	[-1, 1, -1],
	[-1, -1, 1],
];
/** With an edge of √2. */
const OCTAHEDRON = [1, -1].flatMap((sign) => [0, 1, 2].map((axis) => vec3((k) => (k === axis ? sign : 0))));

const withUnitEdge = (corners: Vec3[], edge: number): Shape => hullOf(corners.flatMap((at) => scale(at, 1 / edge)));

const SOLIDS: [name: string, shape: Shape, edgeByCount: Record<number, number>][] = [
	['cubes', cuboid(), { 10: 2.70711, 11: 2.88171, 12: 2.93151, 13: 2.956, 33: 3.70711 }],
	['tetrahedra', withUnitEdge(TETRAHEDRON, Math.sqrt(8)), { 5: 1.17763, 8: 1.30322, 10: 1.37141, 15: 1.5447 }],
	[
		'octahedra',
		withUnitEdge(OCTAHEDRON, Math.SQRT2),
		{ 8: 1.79133, 15: 2.41976, 20: 2.57641, 27: 2.63986, 40: 3.24518 },
	],
];

export const RECORDS: (BenchCase & { edge: number })[] = SOLIDS.flatMap(([name, shape, edges]) =>
	Object.entries(edges).map(([count, edge]) => ({
		...caseOf(`${name}-${count}`, () => copiesOf(name, shape, Number(count)), ['--max-aspect', '1']),
		edge,
	})),
);
