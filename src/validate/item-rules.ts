// What each item must obey: its own rules, or else the options'.
import { PackError } from '../api/errors.js';
import { LIMITS } from '../api/limits.js';
import { type ResolvedOptions, ROTATION_RULES } from '../api/options.js';
import type { PackItem, RotationRule } from '../api/types.js';
import { parseUp, UP_EXPECTED, upDirections } from '../api/up.js';
import { parseWeight, WEIGHT_EXPECTED } from '../api/weights.js';
import type { Vec3 } from '../math/vector.js';
import { itemLabel } from '../shapes/mesh-library.js';

/** Each list has an entry for each item. Weights are in kilograms. */
export interface ItemRules {
	rules: RotationRule[];
	/** The directions of the scene, as the item lies in the input, of which one must end up pointing up. */
	ups: (Vec3[] | undefined)[];
	weights: (number | undefined)[];
	maxLoads: (number | undefined)[];
}

export function itemRules(items: readonly PackItem[], options: ResolvedOptions): ItemRules {
	if (!items.length) throw new PackError('NOTHING_TO_PACK', 'There are no items to pack.');
	if (items.length > LIMITS.items) {
		throw new PackError('LIMIT_EXCEEDED', `There are ${items.length} items, and the limit is ${LIMITS.items}.`);
	}
	const refuse = (index: number, key: keyof PackItem, expected: string): never => {
		const problem = `must be ${expected}, but is ${JSON.stringify(items[index][key])}`;
		throw new PackError('INVALID_OPTION', `The ${key} of ${itemLabel(items[index], index)} ${problem}.`);
	};
	const kilograms = (key: 'weight' | 'maxLoad'): (number | undefined)[] =>
		items.map((item, index) => {
			const weight = item[key] === undefined ? undefined : parseWeight(item[key]);
			return Number.isNaN(weight) ? refuse(index, key, WEIGHT_EXPECTED) : weight;
		});
	const rules = items.map(({ rotation }, index) => {
		const rule = rotation ?? options.rotation;
		return ROTATION_RULES.includes(rule) ? rule : refuse(index, 'rotation', `one of ${ROTATION_RULES.join(', ')}`);
	});
	const ups = items.map(({ up, rotation, frame, matrix }, index) => {
		// An item that is itself marked not to tip over is not tipped for the option's sake.
		const shared = rotation === 'upright' || rotation === 'none' ? undefined : options.up;
		const axes = up === undefined ? shared : (parseUp(up) ?? refuse(index, 'up', UP_EXPECTED));
		return axes === undefined ? undefined : upDirections(axes, frame ?? matrix);
	});
	return { rules, ups, weights: kilograms('weight'), maxLoads: kilograms('maxLoad') };
}
