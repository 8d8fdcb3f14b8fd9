import { dedup, instance, join, prune } from '@gltf-transform/functions';
import { describe, expect, test } from 'vitest';
import { GltfBuilder } from '../../fixtures/gltf/builder.js';
import { cube } from '../../fixtures/gltf/colours.js';
import { names, optimize, PLAIN, packed, SCENES, STEPS } from './pipeline-steps.js';
import { jsonOf, ROUTES, viaFile } from './routes.js';
import { drawing, expectAllInOneContainer, gltfpack, transformed } from './tools.js';

const FIVE_CUBES = (() => {
	const b = new GltfBuilder();
	return b.scene([0, 1, 2, 3, 4].map((k) => cube(b, `Cube ${k}`, 1, { color: [1, 0, 0, 1] }))).glb();
})();
async function inFiveContainers() {
	const { glb, report } = await viaFile(FIVE_CUBES, { rotation: 'none', container: [1.2, 1.2, 1.2], overflow: true });
	expect(report.containers).toHaveLength(5);
	return glb;
}

describe.each(ROUTES)('through %s', (_, packGlb) => {
	test.each(Object.keys(STEPS))('after %s, the container is replaced and nothing else is lost', async (step) => {
		const [tool, items] = STEPS[step];
		const glass = await packGlb(await tool(await packed('glass')), PLAIN);
		await expectAllInOneContainer(SCENES.glass, glass.glb);
		expect(glass.report.items).toHaveLength(items);
		expect(names(glass.report)).not.toContain('Container');
		await expectAllInOneContainer(SCENES.outlined, (await packGlb(await tool(await packed('outlined')), PLAIN)).glb);
	});

	test.each([
		['instance', transformed(dedup(), instance())],
		['join', transformed(dedup(), join(), prune())],
		['gltfpack -mi', gltfpack('-mi')],
	])('five containers are all removed after %s', async (_, tool) => {
		const input = await tool(await inFiveContainers());
		await expectAllInOneContainer(FIVE_CUBES, (await packGlb(input, { ...PLAIN, container: [20, 8, 20] })).glb);
	});

	test('after gltfpack, a loading animation is kept as any other', async () => {
		const input = await gltfpack('-kn', '-ke')((await viaFile(SCENES.glass, { ...PLAIN, animate: true })).glb);
		const { glb } = await packGlb(input, PLAIN);
		await expectAllInOneContainer(SCENES.glass, glb);
		expect(jsonOf(glb).animations.map(({ name, extras }) => [name, extras])).toEqual([['Loading', undefined]]);
	});

	test('the container of a flat item, and one that was simplified, are removed', async () => {
		const b = new GltfBuilder();
		const original = b
			.scene([b.node('sheet', { mesh: b.mesh({ indices: b.accessor('SCALAR', Uint16Array.of(0, 1, 2)) }) })])
			.glb();
		const flat = await gltfpack()((await viaFile(original, { rotation: 'none' })).glb);
		await expectAllInOneContainer(original, (await packGlb(flat, PLAIN)).glb);

		const simplified = await gltfpack('-si', '0.5', '-se', '1')(await packed('glass'));
		const walls = (await drawing(simplified)).triangles.filter(([a, b]) => a.distanceTo(b) > 7);
		expect(walls.length).toBeGreaterThan(0);
		expect(walls.length).toBeLessThan(12);
		const after = await drawing((await packGlb(simplified, PLAIN)).glb);
		expect(after.triangles).toHaveLength((await drawing(simplified)).triangles.length - walls.length);
	});

	test('a container that gltfpack rounded to a point is removed, and -vpf keeps its size', async () => {
		const b = new GltfBuilder();
		const original = b.scene([cube(b, 'Part', 1e5, { color: [1, 0, 0, 1] }, { scale: [1e-5, 1e-5, 1e-5] })]).glb();
		const { glb } = await viaFile(original, { rotation: 'none' });
		const edges = async (input) => (await drawing(input)).lines.map(([from, to]) => from.distanceTo(to));
		for (const input of [await gltfpack('-kn')(glb), await gltfpack('-kn', '-ke')(glb)]) {
			expect(await edges(input)).toEqual(Array(12).fill(0));
			await expectAllInOneContainer(original, (await packGlb(input, PLAIN)).glb);
		}
		expect(await edges(await gltfpack('-kn', '-vpf')(glb))).toEqual(Array(12).fill(expect.closeTo(1, 3)));
	});

	test('optimize keeps the items apart with the documented flags', async () => {
		const flags = ['--join', 'false', '--flatten', 'false', '--instance', 'false'];
		const { glb, report, warnings } = await packGlb(await optimize(await packed('glass'), ...flags), PLAIN);
		expect([names(report), warnings]).toEqual([[0, 1, 2, 3, 4, 5].map((k) => `Cube ${k}`), []]);
		await expectAllInOneContainer(SCENES.glass, glb);
	});
});

test.each([
	['palette', { items: 6, containers: 1 }],
	['flatten', { items: 6, containers: 1 }],
	['quantize', { items: 6, containers: 1 }],
	['a join into the container', { items: 1, containers: 1 }],
	['gltfpack', { items: 0, containers: 0 }],
	['gltfpack -kn', { items: 0, containers: 0 }],
	['gltfpack -kn -ke', { items: 6, containers: 1 }],
])('%s keeps the marks of %j, as documented', async (step, expected) => {
	const marks = jsonOf(await STEPS[step][0](await packed('glass'))).nodes.map(({ extras }) => extras?.pack ?? {});
	const count = (key) => marks.filter((mark) => key in mark).length;
	expect({ items: count('item'), containers: count('container') }).toEqual(expected);
});
