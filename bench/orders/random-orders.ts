import { readdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import Papa from 'papaparse';
import { Random } from '../../src/math/random.js';

export interface Product {
	path: string;
	rotation: 'free' | 'upright';
}

const [FEWEST, MOST] = [3, 15];
/** Every so many products, in the order of their names, must stay this side up. */
const UPRIGHT_EVERY = 4;

export async function productsIn(folder: string): Promise<Product[]> {
	const names = (await readdir(folder)).filter((name) => /\.(glb|gltf)$/i.test(name)).sort();
	if (!names.length) throw new Error(`No model in ${folder}.`);
	return names.map((name, k) => ({
		path: resolve(folder, name),
		rotation: k % UPRIGHT_EVERY === 2 ? 'upright' : 'free',
	}));
}

/** Drawn with replacement. A longer run starts with the orders of a shorter one. */
export function randomOrders(products: readonly Product[], count: number, seed: number): Product[][] {
	const random = new Random(seed);
	return Array.from({ length: count }, () =>
		Array.from({ length: FEWEST + random.below(MOST - FEWEST + 1) }, () => random.pick(products)),
	);
}

export function orderList(orders: readonly Product[][]): string {
	const rows = orders.flatMap((order, k) =>
		order.map(({ path, rotation }) => ({ order: k + 1, file: path, rotation })),
	);
	return Papa.unparse(rows);
}
