import { expect, test } from 'vitest';
import { GltfBuilder } from '../../fixtures/gltf/builder.js';
import { viaDocument } from './routes.js';

const weighs = (weight) => ({ extras: { pack: { weight } } });

function scene(ofLoose = '250g') {
	const builder = new GltfBuilder();
	const pair = (name, more) => {
		const children = [
			builder.wedge(`${name} a`, weighs(1)),
			builder.wedge(`${name} b`, { ...weighs(2), translation: [2, 0, 0] }),
		];
		return builder.node(name, { children, ...more });
	};
	const wrapped = builder.node('wrapped', { children: [builder.wedge('inner')], ...weighs('1lb') });
	builder.add('scenes', {
		nodes: [pair('summed'), pair('whole', weighs(5)), wrapped, builder.wedge('loose', weighs(ofLoose))],
	});
	return builder.glb();
}

test("an item weighs what its root says, or else the sum of its parts' weights", async () => {
	const { report, warnings } = await viaDocument(scene(), { items: 'top' });
	expect(report.items.map(({ weight }) => weight)).toEqual([3, 5, 0.45359237, 0.25]);
	expect([report.containers[0].weight, warnings]).toEqual([8.70359237, []]);
});

test('a weight above several items is not theirs', async () => {
	const { report, warnings } = await viaDocument(scene(), { items: 'meshes' });
	expect(report.items.map(({ weight }) => weight)).toEqual([1, 2, 1, 2, 0.45359237, 0.25]);
	expect(warnings).toEqual([expect.stringMatching(/weight of node \d+ "whole" is ignored/)]);
});

test('a bad weight names its node', async () => {
	await expect(viaDocument(scene(-1))).rejects.toThrow(/"loose": extras.pack.weight must be/);
});
