// What an item's marks say of it as a product.
import { PackError } from '../../src/api/errors.js';
import type { Draft } from '../asset/draft.js';
import { markOf } from '../asset/marks.js';

export interface ProductMarks {
	sku?: string;
	/** The shape that stands for a product without a model. */
	standIn?: 'box' | 'cylinder';
	shipsAlone?: boolean;
	/** Its own rule on which of its axes may point up. An item that must not tip over has `y`. */
	up?: string;
}

/** For each node of the scene, its own marks on top of those of the nodes above it. */
export function productsOf(draft: Draft): ProductMarks[] {
	const products: ProductMarks[] = [];
	for (const node of draft.walk()) {
		const { sku, standIn, shipsAlone, rotation, up } = markOf(draft.nodes[node]);
		// Some exporters write booleans as 1 and 0.
		if (![undefined, true, false, 1, 0].includes(shipsAlone as boolean)) {
			throw new PackError('INVALID_INPUT', `${draft.describe(node)}: extras.pack.shipsAlone must be true or false.`);
		}
		products[node] = {
			...draft.ofParent(products, node),
			...((typeof sku === 'string' || typeof sku === 'number') && { sku: String(sku) }),
			...((standIn === 'box' || standIn === 'cylinder') && { standIn }),
			...(Boolean(shipsAlone) && { shipsAlone: true }),
			...((rotation === 'upright' || rotation === 'none') && { up: 'y' }),
			...(up !== undefined && { up: String(up) }),
		};
	}
	return products;
}
