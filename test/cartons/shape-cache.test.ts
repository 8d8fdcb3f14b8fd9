import { expect, test } from 'vitest';
import { cuboid } from '../../fixtures/shapes/index.js';
import { distinctShapes } from '../../src/shapes/distinct-shapes.js';
import { ShapeCache } from '../../src/shapes/shape-cache.js';

test('a shape is prepared once for each content and detail, until the cache is full', async () => {
	const cache = new ShapeCache(25_000);
	const prepared = [];
	const use = (width, clearance = 0) =>
		cache.get(distinctShapes([cuboid([width, 1, 1])]).sources[0], { nodes: 1, clearance }, async () => {
			prepared.push(`${width} ${clearance}`);
			return { field: new Uint8Array(10_000) };
		});
	await Promise.all([use(1), use(1), use(2)]);
	expect(prepared).toEqual(['1 0', '2 0']);
	for (const [width, clearance] of [[1], [1, 0.1], [1], [2]]) await use(width, clearance);
	expect(prepared).toEqual(['1 0', '2 0', '1 0.1', '2 0']);
});
