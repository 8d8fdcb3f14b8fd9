import { expect, test } from 'vitest';
import { cuboid } from '../../fixtures/shapes/index.js';
import { distinctShapes } from '../../src/shapes/distinct-shapes.js';
import { ShapeCache } from '../../src/shapes/shape-cache.js';

test('shapes are found by their content, and the one used longest ago goes when the cache is full', () => {
	const cache = new ShapeCache(25e6);
	const sourceOf = (width) => distinctShapes([cuboid([width, 1, 1])]).sources[0];
	const add = (width) => cache.add(sourceOf(width), false, { width, data: new Uint8Array(10e6) });
	const widthOf = (width, compact = false) => cache.get(sourceOf(width), compact)?.shape.width;
	expect(add(1)).toBe(add(1));
	add(2);
	expect([widthOf(2), widthOf(1), widthOf(1, true), widthOf(3)]).toEqual([2, 1, undefined, undefined]);
	add(3);
	expect([1, 2, 3].map((width) => widthOf(width))).toEqual([1, undefined, 3]);
});
