// Packing a file again after other tools have worked on it.
import { readFileSync } from 'node:fs';
import { join, palette, quantize } from '@gltf-transform/functions';
import { describe, expect, test } from 'vitest';
import { GltfBuilder } from '../../fixtures/gltf/builder.js';
import { cube } from '../../fixtures/gltf/colours.js';
import { inProject } from '../cli/run-bin.js';
import {
	containerFirst,
	containerLast,
	joined,
	names,
	optimize,
	PLAIN,
	packed,
	SCENES,
	STEPS,
} from './pipeline-steps.js';
import { folderWith, io, jsonOf, packIn, ROUTES, viaFile } from './routes.js';
import { drawing, expectAllInOneContainer, gltfpack, transformed } from './tools.js';
import { expectMovedAsReported, expectSnugContainer, validationErrors, view } from './viewer.js';

describe.each(ROUTES)('through %s', (_, packGlb) => {
	test('after optimize, the glass that was joined to the walls is an item, and a warning says so', async () => {
		const { glb, warnings } = await packGlb(await optimize(await packed('glass')), PLAIN);
		await expectAllInOneContainer(SCENES.glass, glb);
		expect(warnings).toEqual([expect.stringMatching(/joined an earlier container/)]);

		const again = await packGlb(glb, PLAIN);
		await expectAllInOneContainer(SCENES.glass, again.glb);
		expect(again.warnings).toEqual([]);
	});

	test('after a palette, the new container takes no material that needs texture coordinates', async () => {
		const { glb } = await packGlb(await STEPS.palette[0](await packed('glass')), PLAIN);
		await expectAllInOneContainer(SCENES.glass, glb);
	});

	test('what is left of a joined mesh keeps its texture coordinates, and has bounds of its own', async () => {
		const input = await joined(containerFirst, quantize())(await packed('glass'));
		const blended = async (glb) =>
			(await io.readBinary(glb))
				.getRoot()
				.listNodes()
				.flatMap((node) => node.getMesh()?.listPrimitives() ?? [])
				.find(
					(primitive) => primitive.getMaterial().getAlphaMode() === 'BLEND' && primitive.getAttribute('TEXCOORD_0'),
				);
		const vertices = (primitive) =>
			Array.from({ length: primitive.getAttribute('POSITION').getCount() }, (_, i) =>
				['POSITION', 'TEXCOORD_0'].flatMap((semantic) => primitive.getAttribute(semantic).getElement(i, [])),
			);
		const [before, after] = [await blended(input), await blended((await packGlb(input, PLAIN)).glb)];
		// The container came first in the join.
		expect(vertices(after)).toEqual(vertices(before).slice(8));
	});

	test('after gltfpack -kn -ke, the named nodes are the items and the container again', async () => {
		const { glb, report, warnings } = await packGlb(await gltfpack('-kn', '-ke')(await packed('glass')), PLAIN);
		expect(names(report)).toEqual([0, 1, 2, 3, 4, 5].map((k) => `Cube ${k}`));
		expect(warnings).toEqual([]);
		expect(jsonOf(glb).nodes.filter(({ name }) => name === 'Container')).toHaveLength(1);
	});

	test('an outlined glass cube that fills the container is told from it', async () => {
		const b = new GltfBuilder();
		const original = b.scene([cube(b, 'Case', 1, { color: [0, 0, 1, 0.5], outlined: true })]).glb();
		const first = await viaFile(original, { rotation: 'none', container: [1, 1, 1] });
		const joins = [[], [containerFirst, join()], [containerLast, join()]];
		for (const steps of joins) {
			const input = await transformed(palette({ min: 2 }), ...steps)(first.glb);
			expect(jsonOf(input).meshes).toHaveLength(steps.length ? 1 : 2);
			const { glb, report } = await packGlb(input, PLAIN);
			expect(report.skipped).toEqual([]);
			await expectAllInOneContainer(original, glb);
		}
	});

	test("a user's own boxes are items, however much they look like a container", async () => {
		const b = new GltfBuilder();
		const original = b
			.scene([
				cube(b, 'Container', 1, { color: [0.1, 0.2, 0.3, 0.25], outlined: true, hollow: true }),
				cube(b, 'Solid', 1, { color: [0.72, 0.53, 0.3, 0.25], outlined: true }, { translation: [3, 0, 0] }),
			])
			.glb();
		const { glb, report } = await packGlb(original, PLAIN);
		expect(names(report)).toEqual(['Container', 'Solid']);
		await expectAllInOneContainer(original, glb);
	});

	test('a mesh that the user gave the container is kept, and is never an item', async () => {
		const b = new GltfBuilder();
		const extras = { pack: { container: { size: [2, 2, 2] } } };
		const carton = cube(b, 'Carton', 2, { color: [1, 1, 1, 1] }, { extras, translation: [9, 0, 0] });
		const input = b.scene([b.wedge('a'), carton]).glb();
		const once = await packGlb(input, PLAIN);
		const twice = await packGlb(once.glb, PLAIN);
		expect(once.warnings).toEqual([expect.stringMatching(/"Carton" was marked as a container/)]);
		expect([names(once.report), names(twice.report)]).toEqual([['a'], ['a']]);
		const { triangles, containers } = await drawing(twice.glb);
		expect(containers).toHaveLength(1);
		expect(triangles.filter((points) => points.every(({ x }) => x >= 9))).toHaveLength(12);
	});

	test('a container that lost its mark is named as it is removed, and stays if it is excluded', async () => {
		const input = await gltfpack('-kn')(await packed('glass'));
		expect((await packGlb(input, PLAIN)).warnings).toEqual([expect.stringMatching(/had lost its mark: node \d+/)]);
		expect((await drawing((await packGlb(input, { ...PLAIN, exclude: 'Container' })).glb)).lines).toHaveLength(12);
	});

	test('another scene keeps the joined mesh that it shares', async () => {
		const document = await io.readBinary(await joined(containerFirst)(await packed('glass')));
		const json = (await io.writeJSON(document)).json;
		const resources = (await io.writeJSON(document)).resources;
		json.scenes.push({ nodes: json.scenes[0].nodes });
		const input = await io.writeBinary(await io.readJSON({ json, resources }));
		const { glb } = await packGlb(input, PLAIN);
		await expectAllInOneContainer(SCENES.glass, glb);
		expect((await view(glb, { scene: 1 })).containers).toEqual((await view(input, { scene: 1 })).containers);
	});

	test('the marks of version 0.1.0 are understood', async () => {
		// Written by that version, with a wrapper, instances, an item that did not fit and a loading animation.
		const input = readFileSync(inProject('fixtures/gltf/packed-by-0.1.0.glb'));
		const { glb, report, warnings } = await packGlb(input, { rotation: 'none' });
		expect([names(report), warnings]).toEqual([['plain', 'animated', 'instanced[0]', 'instanced[1]', 'large'], []]);
		const [before, after] = [jsonOf(input), jsonOf(glb)];
		expect(after.nodes.map(({ name }) => name)).toEqual(before.nodes.map(({ name }) => name));
		expect([before.animations.length, after.animations.length]).toEqual([2, 1]);
		expect(JSON.stringify(after.nodes)).not.toContain('unplaced');
		expectMovedAsReported(await view(input), await view(glb), report);
		expectSnugContainer(await view(glb));
		expect(await validationErrors(glb)).toEqual([]);
	});
});

test('packed files that were optimized can be merged', async () => {
	const files = {
		'a.glb': await gltfpack()(await packed('glass')),
		'b.glb': await joined(containerFirst)(await packed('glass')),
	};
	const { glb, report } = await packIn(folderWith(files), Object.keys(files), 'out.glb', {
		...PLAIN,
		container: [20, 8, 20],
	});
	expect(names(report)).toEqual(['a', 'b']);
	const { triangles, lines, containers } = await drawing(glb);
	expect([triangles.length, lines.length, containers.length]).toEqual([2 * 6 * 12, 0, 1]);
	expect(await validationErrors(glb)).toEqual([]);
});
