import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BoxGeometry, Mesh } from 'three';
import { describe, expect, test } from 'vitest';
import { packOrders, readCartons } from '../../cli/orders/index.js';
import { Units } from '../../editor/figures.js';
import { packObjects } from '../../editor/index.js';
import { itemsToDocument } from '../../fixtures/document.js';
import { cuboid } from '../../fixtures/shapes/index.js';
import { resolveOptions } from '../../src/api/options.js';
import { packMeshes } from '../../src/index.js';
import { runBin } from '../cli/run-bin.js';
import { folderWith, io, QUICK, viaDocument } from '../transforms/routes.js';

const cubes = (side, count = 2) => Array.from({ length: count }, () => cuboid([side, side, side]));
const modelOf = (items) => io.writeBinary(itemsToDocument(items));
const sorted = (size) => size.toSorted((a, b) => a - b);
const near = (...values) => values.map((value) => expect.closeTo(value, 3));
const CARTONS = 'name,width (cm),height (cm),depth (cm)\nTight,8.2,5,5\nRight,8.4,5,5';

test.each([
	['mm', 3, [254, 'auto', 7]],
	['cm', 0.3, [25.4, 'auto', 7]],
	['m', 0.003, [0.254, 'auto', 7]],
	['in', expect.closeTo(3 / 25.4, 12), [10, 'auto', 7]],
])('in a scene in %s, lengths with a unit are converted and bare ones are not', (unit, gap, container) => {
	const options = { unit, clearance: '3mm', padding: '0.3 cm', container: ['10in', 'auto', '7'] };
	expect(resolveOptions(options)).toMatchObject({ unit, clearance: gap, padding: gap, container });
});

test('an unknown unit is refused', () => {
	expect(() => resolveOptions({ unit: 'ft' })).toThrow('unit must be one of mm, cm, m, in, but is "ft".');
});

describe('two 40 mm cubes with a gap of 3 mm take 83 mm', () => {
	const options = { ...QUICK, unit: 'mm', clearance: '3mm' };

	test('as meshes, in a document and as three.js objects', async () => {
		const objects = [0, 1].map(() => new Mesh(new BoxGeometry(40, 40, 40)));
		const [document, packing] = [
			await viaDocument(await modelOf(cubes(40)), options),
			await packObjects(objects, options),
		];
		for (const { containers } of [await packMeshes(cubes(40), options), document.report, packing.report]) {
			expect(sorted(containers[0].size)).toEqual(near(40, 40, 83));
		}
		expect([document.report.options.unit, document.warnings, packing.warnings]).toEqual(['mm', [], []]);
	});

	test('in the command, with a carton list', async () => {
		const folder = folderWith({ 'in.glb': await modelOf(cubes(40)), 'c.csv': CARTONS });
		const result = await runBin(folder, ...'in.glb o.glb --unit mm --clearance 3mm --cartons c.csv'.split(' '));
		expect(result).toMatchObject({ status: 0, stderr: '' });
		expect(result.stdout).toContain('into 84 × 50 × 50 mm (volume 210000 mm³,');
		expect((await readCartons(join(folder, 'c.csv'), undefined, 'mm'))[1].size).toEqual([84, 50, 50]);
		expect((await readCartons(join(folder, 'c.csv')))[1].size).toEqual([0.084, 0.05, 0.05]);
	});

	test('in a batch, where a row may have a unit of its own and the summary stays metric', async () => {
		const folder = folderWith({
			'mm.glb': await modelOf(cubes(40, 1)),
			'cm.glb': await modelOf(cubes(4, 1)),
			'c.csv': 'name,width,height,depth\nTight,82,50,50\nRight,84,50,50',
			'o.csv': 'order,file,unit\nA,mm.glb,\nA,cm.glb,cm',
		});
		const at = (name) => join(folder, name);
		const [outcome] = await packOrders(at('o.csv'), at('out'), { ...options, cartons: at('c.csv') });
		expect(outcome).toMatchObject({ cartons: ['Right'], volume: 0.00021, fill: expect.closeTo(128 / 210, 5) });
		expect(readFileSync(at('out/summary.csv'), 'utf8')).toContain(',0.00021,');
	});
});

test.each([
	['m', [0.3, 0.2, 0.1], '30 × 20 × 10 cm', '6 L'],
	['m', [12, 2.5, 2], '12 × 2.5 × 2 m', '60 m³'],
	['mm', [1234, 200, 10.25], '1,234 × 200 × 10.3 mm', '2.53 L'],
	['cm', [30, 20, 10], '30 × 20 × 10 cm', '6 L'],
	['in', [12, 10, 4], '12 × 10 × 4 in', '480 in³'],
])('a page words a box in %s of %j', (unit, size, sizeText, volumeText) => {
	const units = new Units([{ size }], unit);
	expect([units.size(size), units.volume(size[0] * size[1] * size[2])]).toEqual([sizeText, volumeText]);
});

describe('a length that is absurd for the items', () => {
	async function warningsOf(items, options) {
		const warnings = [];
		await packMeshes(items, { ...QUICK, ...options, onWarning: (message) => warnings.push(message) });
		return warnings;
	}
	const MILLIMETRES = 'probably in millimetres: if so, set unit to mm';

	test.each([
		[40, { clearance: '3mm' }, MILLIMETRES],
		[12, { padding: '1cm' }, MILLIMETRES],
		[40, { container: '165x300x165mm' }, MILLIMETRES],
		[40, { container: '165mm,auto,165mm' }, MILLIMETRES],
		[40, { cartons: [{ name: 'S', size: '30x20x20cm' }] }, MILLIMETRES],
		[0.04, { unit: 'mm', clearance: '3mm' }, 'probably in metres: if so, set unit to m'],
		[0.04, { unit: 'mm', container: '165x300x165mm' }, 'probably in metres: if so, set unit to m'],
		[0.04, { container: '165x300x165m' }, "probably meant in millimetres, and the model's unit, which unit sets"],
	])('is named, for cubes of %d with %j', async (side, options, hint) => {
		expect(await warningsOf(cubes(side, 1), options)).toEqual([expect.stringContaining(hint)]);
	});

	test.each([
		['a bare gap', cubes(40, 1), { clearance: 0.003 }],
		['no gap', cubes(40, 1), { clearance: '0mm' }],
		['a fine gap', cubes(1, 1), { clearance: '0.5mm' }],
		['a box that is only a little too small', cubes(0.4, 1), { container: '30x30x30cm' }],
		['a thin tube for a rod', [cuboid([2, 0.01, 0.01])], { container: 'auto,2,2cm' }],
	])('is not seen in %s', async (_, items, options) => {
		expect(await warningsOf(items, options)).toEqual([]);
	});

	test('is named by its flag in the command, also from a carton list', async () => {
		const folder = folderWith({ 'in.glb': await modelOf(cubes(40)), 'c.csv': CARTONS });
		const { status, stderr } = await runBin(folder, 'in.glb', 'o.glb', '--cartons', 'c.csv', '--clearance', '3mm');
		expect(status).toBe(3);
		expect(stderr).toMatch(
			/^warning: --clearance 3mm .* --unit to mm\.\nwarning: .* carton "Right" .* --unit to mm\.\n$/,
		);
	});
});
