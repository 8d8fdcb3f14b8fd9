import type { Vec3 } from '../math/vector.js';
import type { PackCarton } from './carton-types.js';
import { PackError } from './errors.js';
import { parseContainer, type Side } from './lengths.js';
import type { LengthUnit } from './types.js';
import { parseWeight, WEIGHT_EXPECTED } from './weights.js';

/** A carton in scene units and kilograms. */
export interface ResolvedCarton extends PackCarton {
	size: Vec3;
	maxWeight?: number;
	tare?: number;
	outerSize?: Vec3;
}

const KEYS = ['name', 'size', 'maxWeight', 'cost', 'tare', 'outerSize', 'stock'];

/** `label` is the option's name as the caller knows it. */
export function resolveCartons(
	cartons: readonly PackCarton[],
	unit: LengthUnit,
	padding: number,
	label: string,
): ResolvedCarton[] {
	if (!Array.isArray(cartons) || !cartons.length) {
		throw new PackError('INVALID_OPTION', `${label} must be a list of at least one { name, size }.`);
	}
	if (cartons.every((carton) => carton?.stock === 0)) {
		throw new PackError('INVALID_OPTION', `${label}: every carton is out of stock.`);
	}
	const names = new Set<string>();
	return cartons.map((carton: PackCarton, index): ResolvedCarton => {
		const { name, size, maxWeight, cost, outerSize, stock } = carton ?? {};
		const refuse = (problem: string): never => {
			const place = typeof name === 'string' && name ? JSON.stringify(name) : index;
			throw new PackError('INVALID_OPTION', `${label}: carton ${place} ${problem}.`);
		};
		if (typeof name !== 'string' || !name) refuse('needs a name');
		if (names.has(name)) refuse('is listed twice');
		names.add(name);
		// A misspelt limit would otherwise be no limit.
		const unknown = Object.keys(carton).find((key) => !KEYS.includes(key));
		if (unknown) refuse(`has the key ${JSON.stringify(unknown)}, which is none of ${KEYS.join(', ')}`);

		const sides = parseContainer(size, unit);
		if (!sides || sides.includes('auto')) refuse('needs a size of three positive lengths, such as 40x30x20cm');
		if (Math.min(...(sides as Vec3)) <= 2 * padding) refuse('has no room inside the padding');
		const limit = maxWeight === undefined ? undefined : parseWeight(maxWeight);
		if (Number.isNaN(limit)) refuse(`has a maxWeight that is not ${WEIGHT_EXPECTED}`);
		if (cost !== undefined && !(Number.isFinite(cost) && cost >= 0)) refuse('has a cost that is not 0 or more');
		if ((cost === undefined) !== (cartons[0].cost === undefined)) {
			refuse(`has ${cost === undefined ? 'no' : 'a'} cost, unlike the first. Give all cartons a cost, or none`);
		}
		const tare = carton.tare === undefined ? undefined : parseWeight(carton.tare);
		if (Number.isNaN(tare)) refuse(`has a tare that is not ${WEIGHT_EXPECTED}`);
		if ((tare ?? 0) > (limit ?? Infinity)) refuse('weighs more than its maxWeight when it is empty');
		const outer = outerSize === undefined ? undefined : parseContainer(outerSize, unit);
		if (outerSize !== undefined && !holds(outer, sides as Vec3)) {
			refuse('needs an outerSize of three lengths that are at least its inner ones');
		}
		if (stock !== undefined && !(Number.isInteger(stock) && stock >= 0)) {
			refuse('has a stock that is not a whole number of 0 or more');
		}
		return {
			name,
			size: sides as Vec3,
			...(limit !== undefined && { maxWeight: limit }),
			...(cost !== undefined && { cost }),
			...(tare !== undefined && { tare }),
			...(outer && { outerSize: outer as Vec3 }),
			...(stock !== undefined && { stock }),
		};
	});
}

/** Suppliers do not always list the outer sides in the order of the inner ones. */
function holds(outer: Side[] | undefined, inner: Vec3): boolean {
	if (!outer || outer.includes('auto')) return false;
	const [large, small] = [outer as Vec3, inner].map((sides) => sides.toSorted((a, b) => a - b));
	return large.every((side, k) => side >= small[k]);
}
