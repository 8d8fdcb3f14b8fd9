// `npx tsx bench/copies.ts FOLDER` writes jobs of many copies, for `npm run bench -- FOLDER`.
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { itemsToDocument } from '../fixtures/document.js';
import { bottle, channel, cup, type Shape } from '../fixtures/shapes/index.js';
import * as parts from '../fixtures/shapes/parts.js';

const JOBS: [name: string, shape: Shape, count: number][] = [
	['brackets', parts.angleBracket(), 100],
	['wedges', parts.wedge(), 48],
	['channels', channel({ size: [40, 20, 60], thickness: 3 }), 200],
	['trapezoids', parts.trapezoid(), 60],
	['tees', parts.tee(), 40],
	['slim-tees', parts.tee({ across: [0, 17, 23, 40], bar: 6, length: 35, thickness: 15 }), 100],
	['cones', parts.cone(), 50],
	['hexagons', parts.prism({ radius: 15, height: 40, sides: 6 }), 500],
	['bottles', bottle({ height: 220, radius: 35, neckRadius: 13 }), 120],
	['chairs', parts.stackingChair(), 20],
	['cups', cup({ segments: 16 }), 30],
];

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Usage: npx tsx bench/copies.ts FOLDER');
await mkdir(folder, { recursive: true });
for (const [name, shape, count] of JOBS) {
	const items = Array.from({ length: count }, (_, k) => ({ ...shape, name: `${name} ${k + 1}` }));
	await new NodeIO().write(join(folder, `${name}-${count}.glb`), itemsToDocument(items));
}
