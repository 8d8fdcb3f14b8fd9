import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { writeCatalog } from '../../fixtures/shop/catalog.js';
import { inProject, runBin } from '../cli/run-bin.js';
import { folderWith, jsonOf } from '../transforms/routes.js';
import { validationErrors } from '../transforms/viewer.js';

test("the guide's command packs the guide's export, and no output has a customer's details", async () => {
	const folder = folderWith({});
	cpSync(inProject('fixtures/shop'), folder, { recursive: true });
	await writeCatalog(join(folder, 'catalog'));
	const [, command] = /^gltf-transform-pack (orders_export[^`]*)/m.exec(
		readFileSync(inProject('docs/shipping.md'), 'utf8'),
	);
	const { status, stdout, stderr } = await runBin(folder, ...command.split(/[\s\\]+/).filter(Boolean));
	expect([status, stderr]).toEqual([0, '']);

	const read = (name) => readFileSync(join(folder, 'packed', name));
	const { data } = Papa.parse(read('summary.csv').toString(), { header: true, skipEmptyLines: true });
	expect(data).toMatchObject([
		{ order: '#1001', items: '15' },
		{ order: '#1002', items: '5' },
		// The pan ships alone, at 5 lb 10.1 oz with its carton, and the tea at 1.04 lb by its size.
		{ order: '#1003', cartons: 'B-14114 + B-664', price: String((84 + 1420 + 42 + 790) / 100) },
	]);
	const everything = stdout + readdirSync(join(folder, 'packed')).map(read).join();
	expect(everything).not.toMatch(/example\.com|(Ada|Ben|Cho|Dev) Example/);

	const model = read(data[0].file);
	expect(await validationErrors(model)).toEqual([]);
	const { meshes, materials } = jsonOf(model);
	expect(meshes.filter(({ name }) => name === 'TEA-01')).toHaveLength(1);
	expect(materials.find(({ name }) => name === '007').pbrMetallicRoughness.baseColorTexture).toBeDefined();

	const { items, containers } = JSON.parse(read(data[0].file.replace('.glb', '.json')));
	const [oil, biscuits] = ['OIL-05', 'BISC-02'].map((sku) => items.find((item) => item.sku === sku));
	expect([oil.rotation[0], oil.rotation[2], biscuits.load]).toEqual([expect.closeTo(0, 3), expect.closeTo(0, 3), 0]);
	expect(containers.every(({ billedWeight, weight }) => billedWeight > weight)).toBe(true);
});
