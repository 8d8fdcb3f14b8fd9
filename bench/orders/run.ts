// `npm run bench:orders`: packs a batch of random orders, and compares its cartons with a bounding-box packer's.
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { type OrderOutcome, packOrders, readCartons } from '../../cli/orders/index.js';
import { writeCatalog } from '../../fixtures/shop/catalog.js';
import { parseLength } from '../../src/api/lengths.js';
import type { Effort } from '../../src/api/types.js';
import type { Vec3 } from '../../src/math/vector.js';
import { baselineVolume, boxOf } from './box-baseline.js';
import { orderList, type Product, productsIn, randomOrders } from './random-orders.js';

const USAGE = `Usage: npm run bench:orders -- [CATALOG] [flags]

Packs random orders of 3 to 15 models from the folder CATALOG, or of generated ones.

  --orders N       How many (default 200)
  --seed N         Draws other orders (default 0)
  --effort LEVEL   (default fast)
  --clearance D    (default 5mm)
  --threads N      (default all cores)
  --cartons FILE   A list of cartons, or "none" for boxes cut to size (default 26 common sizes)
  --box-work N     The bounding-box packer's work on each carton, in about milliseconds (default 300)
  --out FOLDER     Keep the list and the packed orders in a new folder`;

const { values: flags, positionals } = parseArgs({
	allowPositionals: true,
	options: {
		orders: { type: 'string', default: '200' },
		seed: { type: 'string', default: '0' },
		effort: { type: 'string', default: 'fast' },
		clearance: { type: 'string', default: '5mm' },
		threads: { type: 'string', default: String(availableParallelism()) },
		cartons: { type: 'string', default: fileURLToPath(new URL('cartons.csv', import.meta.url)) },
		'box-work': { type: 'string', default: '300' },
		out: { type: 'string' },
		help: { type: 'boolean' },
	},
});

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

async function bench(folder: string, catalog: string): Promise<void> {
	const products = await productsIn(catalog);
	const orders = randomOrders(products, Number(flags.orders), Number(flags.seed));
	const cartons = flags.cartons === 'none' ? undefined : await readCartons(flags.cartons);
	const [clearance, threads] = [parseLength(flags.clearance), Number(flags.threads)];
	const list = join(folder, 'orders.csv');
	await mkdir(folder, { recursive: true });
	await writeFile(list, orderList(orders));

	const megabytes: number[] = [];
	const onOrder = (): number => megabytes.push(process.memoryUsage.rss() / 2 ** 20);
	const [startedAt, usedBefore] = [performance.now(), process.cpuUsage()];
	const options = { cartons, clearance, threads, effort: flags.effort as Effort, onOrder };
	const outcomes = await packOrders(list, join(folder, 'packed'), options);
	const seconds = (performance.now() - startedAt) / 1000;
	const cpuSeconds = sum(Object.values(process.cpuUsage(usedBefore))) / 1e6;
	const failed = outcomes.find(({ status }) => status === 'failed');
	if (failed) throw new Error(`Order ${failed.order}: ${failed.message}`);
	if (outcomes.some(({ resumed }) => resumed)) throw new Error(`${folder} held finished orders. Name a new folder.`);

	const { length } = orders;
	const peaks = [0, 1, 2, 3].map((k) => Math.max(0, ...megabytes.slice((k * length) / 4, ((k + 1) * length) / 4)));
	console.log(`${length} orders, ${orders.flat().length} items, effort ${flags.effort}, clearance ${flags.clearance}`);
	console.log(`${threads} threads on ${availableParallelism()} × ${cpus()[0]?.model.trim()}, Node ${process.version}`);
	console.log(`Seconds for an order: ${(seconds / length).toFixed(2)} wall, ${(cpuSeconds / length).toFixed(2)} CPU`);
	console.log(`Most resident MB in each quarter of the batch: ${peaks.map(Math.round).join(', ')}`);

	const boxes = new Map<Product, Vec3[]>();
	for (const each of products) boxes.set(each, await boxOf(each));
	const sizes = cartons?.map(({ size }) => size as Vec3);
	const baselines = orders.map((order) => {
		const own = order.map((each) => boxes.get(each) as Vec3[]);
		return baselineVolume(own, sizes, clearance, Number(flags['box-work']));
	});
	compare(outcomes, baselines);
}

function compare(outcomes: readonly OrderOutcome[], baselines: readonly (number | undefined)[]): void {
	const pairs = outcomes.flatMap(({ status, volume = 0 }, k) => {
		const boxes = baselines[k];
		return status === 'packed' && boxes ? [{ volume, boxes }] : [];
	});
	const [ours, theirs] = [sum(pairs.map(({ volume }) => volume)), sum(pairs.map(({ boxes }) => boxes))];
	const smaller = pairs.filter(({ volume, boxes }) => volume < 0.9999 * boxes).length;
	const larger = pairs.filter(({ volume, boxes }) => volume > 1.0001 * boxes).length;
	const litres = `${(1000 * ours).toFixed(1)} L against ${(1000 * theirs).toFixed(1)} L by bounding boxes`;
	console.log(`Carton volume: ${litres}, ${(100 * (1 - ours / theirs)).toFixed(1)}% saved`);
	console.log(`Smaller for ${smaller} orders, equal for ${pairs.length - smaller - larger}, larger for ${larger}`);
	const partial = outcomes.filter(({ status }) => status !== 'packed').length;
	console.log(`In no carton, and left out: ${partial}; by bounding boxes ${baselines.filter((each) => !each).length}`);
}

const scratch = await mkdtemp(join(tmpdir(), 'gltf-transform-pack-orders-'));
try {
	if (flags.help) console.log(USAGE);
	else {
		if (!positionals.length) await writeCatalog(join(scratch, 'catalog'));
		await bench(flags.out ?? scratch, positionals[0] ?? join(scratch, 'catalog'));
	}
} catch (error) {
	console.error((error as Error).message);
	process.exitCode = 1;
} finally {
	await rm(scratch, { recursive: true, force: true });
}
