import Module from 'manifold-3d';
import { expect, test } from 'vitest';
import { itemsToDocument } from '../../fixtures/document.js';
import { placementMatrix } from '../../fixtures/sets.js';
import { ball, cuboid, cup, gear, mapped, posed, ring, rod } from '../../fixtures/shapes/index.js';
import { Random } from '../../src/math/random.js';
import { vec3 } from '../../src/math/vector.js';
import { crossedModels } from '../../transforms/geometry/crossings.js';
import { packDocument } from '../../transforms/index.js';
import { QUICK } from './routes.js';

const cube = cuboid();
const at = (shape, place, scale = 1) => ({ ...shape, matrix: placementMatrix(place, scale) });
const sheet = { positions: Float32Array.of(-9, 0, -9, 0, 0, 9, 9, 0, -9) };
const room = { ...cube, indices: cube.indices.toReversed() };

test.each([
	['a cube on a floor', at(cube, [0, 0.5, 0]), sheet, false],
	['a cube on a floor far from the origin', posed(cube, [900, 700.6, 0]), posed(cube, [900.2, 699.6, 0]), false],
	['a cube over the edge of a slab', at(cube, [0.7, 1, 0]), cube, false],
	['a sheet on a floor', at(sheet, [0, 0, 0], 0.1), sheet, false],
	['a cube in a room', cube, at(room, [0, 0, 0], 5), false],
	['a ring round a post', ring(), at(rod(), [0, -0.5, 0]), false],
	['a cube a hundredth into a floor', at(cube, [0, 0.49, 0]), sheet, true],
	['a ball whose equator lies in a floor', ball(), sheet, true],
	['a cube in the place of its twin', cube, cube, true],
	['a cube half in its twin', at(cube, [0.5, 0, 0]), cube, true],
	['a cube inside a block', cube, at(cube, [0, 0, 0], 5), true],
	['a cube inside a mirrored block', cube, at(cube, [0, 0, 0], -5), true],
	['a cube round a pebble', cube, at(cube, [0.1, 0, 0], 0.1), true],
])('%s', (_, item, other, isCrossed) => {
	expect(crossedModels([item], [other])).toEqual(isCrossed ? [0] : []);
});

test('it agrees with the volume that two solids share', async () => {
	const wasm = await Module();
	wasm.setup();
	const solid = ({ positions, indices }) =>
		new wasm.Manifold(new wasm.Mesh({ numProp: 3, vertProperties: positions, triVerts: indices }));
	const random = new Random(5);
	const shapes = [cup(), ring(), gear(), rod(), cube];
	const draw = () =>
		posed(
			random.pick(shapes),
			vec3(() => random.between(0, 0.9)),
			random.rotation(),
		);
	const verdicts = Array.from({ length: 40 }, () => {
		const [a, b] = [draw(), draw()];
		return [crossedModels([a], [b]).length === 1, solid(a).intersect(solid(b)).volume() > 0];
	});
	expect(new Set(verdicts.map(String))).toEqual(new Set(['true,true', 'false,false']));
});

test('a packing names what it passes through, and not the floor', async () => {
	const document = itemsToDocument([
		{ name: 'item', ...at(cube, [5, 0, 0]) },
		{ name: 'floor', ...mapped(cube, ([x, y, z]) => [20 * x, y - 0.5, 20 * z]) },
		{ name: 'post', ...rod({ length: 3 }) },
		{ name: 'far post', ...at(rod(), [3, 0, 0]) },
	]);
	const warnings = [];
	await packDocument(document, { ...QUICK, items: 'item', exclude: 'far*', onWarning: (text) => warnings.push(text) });
	expect(warnings).toEqual([
		'Packed items overlap what stays in place: node 2 "post". To pack round it, name it in obstacles.',
	]);
});
