// What an item's marks say of it as a product.
import { PackError } from '../../src/api/errors.js';
import type { Draft } from '../asset/draft.js';
import { markOf } from '../asset/marks.js';

export interface ProductMarks {
	sku?: string;
	/** The shape that stands for a product without a model. */
	standIn?: 'box' | 'cylinder';
	shipsAlone?: boolean;
}

/** For each node, its own marks or else those of the nearest node above it that has any. */
export const productsOf = (draft: Draft): (ProductMarks | undefined)[] =>
	draft.inherit((node) => {
		const { sku, standIn, shipsAlone } = markOf(draft.nodes[node]);
		// Some exporters write booleans as 1 and 0.
		if (![undefined, true, false, 1, 0].includes(shipsAlone as boolean)) {
			throw new PackError('INVALID_INPUT', `${draft.describe(node)}: extras.pack.shipsAlone must be true or false.`);
		}
		const marks: ProductMarks = {
			...((typeof sku === 'string' || typeof sku === 'number') && { sku: String(sku) }),
			...((standIn === 'box' || standIn === 'cylinder') && { standIn }),
			...(Boolean(shipsAlone) && { shipsAlone: true }),
		};
		return Object.keys(marks).length ? marks : undefined;
	});
