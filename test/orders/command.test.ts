import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { packOrder, packOrders } from '../../cli/orders/index.js';
import { itemsToDocument } from '../../fixtures/document.js';
import { cuboid, lBracket } from '../../fixtures/shapes/index.js';
import { writeCatalog } from '../../fixtures/shop/catalog.js';
import { inProject, runBin } from '../cli/run-bin.js';
import { folderWith, io, jsonOf } from '../transforms/routes.js';
import { validationErrors } from '../transforms/viewer.js';

const model = (item) => io.writeBinary(itemsToDocument([item]));
const SHOP = {
	'models/cube.glb': await model(cuboid([0.1, 0.1, 0.1])),
	'models/post.glb': await model({ ...cuboid([50, 250, 50]), rotation: 'free' }),
	'models/bracket.glb': await model(lBracket({ size: [0.1, 0.1, 0.04], thickness: 0.02 })),
	'cartons.csv': 'name,width (cm),height (cm),depth (cm),max_weight,cost\nFlat,30,10,20,3,1\nTall,20,30,20,5,2',
};
const BATCH = `order,file,quantity,weight
A,models/cube.glb,2,1
../B,models/missing.glb,1,
=C,models/cube.glb,1,9
D,models/cube.glb,many,
A,models/bracket.glb,2,250g
E,models/bracket.glb,3,`;

function shop(files) {
	const folder = folderWith({ ...SHOP, ...files });
	const at = (name) => join(folder, name);
	const options = { cartons: at('cartons.csv'), effort: 'fast', threads: 1, onWarning() {} };
	return { folder, at, options, read: (name) => readFileSync(at(name)) };
}

test('an order gets names, weights, units and rules from its rows, and copies share a mesh', async () => {
	const list =
		'file,quantity,name,weight,unit,rotation\nmodels\\cube.glb,2,<b>Cube</b>,500 g\nmodels/post.glb,1,,1,mm,upright';
	const { folder, read } = shop({ 'order.csv': list });
	const { status, stdout } = await runBin(
		folder,
		'order.csv',
		'o.glb',
		'--cartons',
		'cartons.csv',
		'--report',
		'r.json',
		'--animate',
	);
	expect([status, stdout]).toEqual([0, expect.stringContaining('"Tall"')]);
	const report = JSON.parse(read('r.json'));
	expect(report.items.map(({ name, weight }) => `${name} ${weight}`)).toEqual([
		'<b>Cube</b> 0.5',
		'<b>Cube</b> 0.5',
		'post 1',
	]);
	expect(report.containers).toMatchObject([
		{ carton: 'Tall', cost: 2, weight: 2, fill: expect.closeTo(0.002625 / 0.012, 5) },
	]);
	expect(report.containers[0].loading.map(({ direction }) => direction)).toEqual(Array(3).fill([0, -1, 0]));
	expect(jsonOf(read('o.glb')).animations).toMatchObject([{ name: 'Loading' }]);
	expect(jsonOf(read('o.glb')).meshes).toHaveLength(3);
	expect(await validationErrors(read('o.glb'))).toEqual([]);
});

test('a batch goes on past bad orders, and gives each good one the bytes that it gets alone', async () => {
	const alone = BATCH.split('\n').filter((row) => /^(order|A),/.test(row));
	const { folder, at, options, read } = shop({ 'orders.csv': BATCH, 'a.csv': alone.join('\n') });
	const { status, stderr } = await runBin(folder, 'orders.csv', 'out', '--cartons', 'cartons.csv', '--threads', '2');
	expect(status).toBe(1);
	expect(stderr).toContain('error: Order "D": orders.csv: row 5, column C "quantity": "many" is not a number.');

	const { data } = Papa.parse(read('out/summary.csv').toString(), { header: true, skipEmptyLines: true });
	expect(data).toMatchObject([
		{ order: 'A', status: 'packed', items: '4', cartons: 'Flat', cost: '1', weight_kg: '2.5', file: 'A.glb' },
		{ order: '../B', status: 'failed', message: expect.stringMatching(/row 3, column B "file": .*no such file/) },
		{ order: "'=C", status: 'partial', unplaced: '1', carton_count: '0', message: expect.stringMatching(/^Too heavy/) },
		{ order: 'D', status: 'failed', file: '' },
		{ order: 'E', status: 'packed', weight_kg: '' },
	]);
	const written = data.flatMap(({ file }) => (file ? [file, file.replace('.glb', '.json')] : []));
	expect(readdirSync(at('out')).sort()).toEqual([...written, 'summary.csv'].sort());

	await packOrder(at('a.csv'), at('a.glb'), options);
	expect(read('a.glb').equals(read('out/A.glb'))).toBe(true);
});

test('a batch resumes, and redoes only what was stopped, changed or damaged', async () => {
	const list = 'order,file,quantity\n1,models/cube.glb,1\n2,models/cube.glb,2\n3,models/bracket.glb,1';
	const { at, options, read } = shop({ 'orders.csv': list });
	const run = async (more = {}) =>
		(await packOrders(at('orders.csv'), at('out'), { ...options, ...more })).map((each) =>
			each.resumed ? 'kept' : each.status,
		);
	const stop = new AbortController();
	expect(await run({ signal: stop.signal, onOrder: () => stop.abort() })).toEqual(['packed', 'pending', 'pending']);
	expect(await run()).toEqual(['kept', 'packed', 'packed']);
	const summary = read('out/summary.csv');
	rmSync(at('out/summary.csv'));
	expect(await run({ threads: 2 })).toEqual(['kept', 'kept', 'kept']);
	expect(read('out/summary.csv')).toEqual(summary);

	writeFileSync(at('out/1.glb'), 'damaged');
	writeFileSync(at('models/bracket.glb'), SHOP['models/cube.glb']);
	expect(await run()).toEqual(['packed', 'kept', 'packed']);
	writeFileSync(at('orders.csv'), list.replace('glb,2', 'glb,3'));
	expect(await run()).toEqual(['kept', 'packed', 'kept']);
	expect(await run({ padding: '1mm' })).not.toContain('kept');
});

test('no output replaces a model or a list', async () => {
	const { at, options, read } = shop({
		'orders.csv': 'order,file\ncube,models/bracket.glb\nother,models/cube.glb',
		'summary.csv': 'order,file\n1,models/cube.glb',
	});
	const [first] = await packOrders(at('orders.csv'), at('models'), options);
	expect(first).toMatchObject({ status: 'failed', message: expect.stringContaining('would overwrite') });
	await expect(packOrders(at('summary.csv'), at('.'), options)).rejects.toThrow('would overwrite');
	await expect(packOrder(at('summary.csv'), at('models/cube.glb'), options)).rejects.toThrow('would overwrite');
	await expect(packOrder(at('orders.csv'), at('o.glb'), options)).rejects.toThrow(
		'2 orders, so the output must be a folder',
	);
	expect(read('models/cube.glb').equals(SHOP['models/cube.glb'])).toBe(true);
	expect(existsSync(at('o.glb'))).toBe(false);
});

test('products with and without models mix, and a batch that uses more cartons than are in stock says so', async () => {
	const { at, options, read } = shop({
		'orders.csv': 'order,sku\n1,cube\n1,=can\n2,=can',
		'products.csv': 'sku,file,diameter,height\ncube,models/cube.glb,,\n=can,,5cm,10cm',
		'cartons.csv': 'name,size,stock\nLast,20x10x10cm,1',
	});
	const warnings = [];
	const more = { catalog: at('products.csv'), parcelCost: 2, onWarning: (message) => warnings.push(message) };
	expect(await packOrders(at('orders.csv'), at('out'), { ...options, ...more })).toMatchObject([
		{ items: 2, price: 2 },
		{ items: 1, price: 2 },
	]);
	expect(warnings).toEqual(['The batch uses 2 of carton "Last", and the stock is 1.']);
	expect(JSON.parse(read('out/1.json')).items).toMatchObject([{ sku: 'cube' }, { name: '=can', standIn: 'cylinder' }]);
	expect(await validationErrors(read('out/1.glb'))).toEqual([]);
});

test("the guide's order fits one of the guide's cartons", async () => {
	const { at } = shop({ 'order.csv': readFileSync(inProject('fixtures/shop/order.csv')) });
	await writeCatalog(at('catalog'));
	const options = { cartons: inProject('fixtures/shop/cartons.csv'), clearance: '5mm', effort: 'fast' };
	const report = await packOrder(at('order.csv'), at('o.glb'), options);
	expect(report).toMatchObject({ unplaced: [], containers: [{ weight: 3.41 }] });
});
