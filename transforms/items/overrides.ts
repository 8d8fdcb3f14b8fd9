import { PackError } from '../../src/api/errors.js';
import { ROTATION_RULES } from '../../src/api/options.js';
import type { RotationRule } from '../../src/api/types.js';
import { parseUp, UP_EXPECTED } from '../../src/api/up.js';
import { parseWeight, WEIGHT_EXPECTED } from '../../src/api/weights.js';
import type { Draft } from '../asset/draft.js';
import { markOf } from '../asset/marks.js';
import { printable } from '../wording.js';

export function refuse(draft: Draft, node: number, key: string, expected: string, value: unknown): never {
	const problem = `extras.pack.${key} must be ${expected}, but is ${printable(JSON.stringify(value))}`;
	throw new PackError('INVALID_INPUT', `${draft.describe(node)}: ${problem}.`);
}

/** Whether the node's own extras exclude it. Some exporters write booleans as 1 and 0. */
export function excludesItself(draft: Draft, node: number): boolean {
	const { exclude = false } = markOf(draft.nodes[node]);
	if (typeof exclude === 'boolean' || exclude === 0 || exclude === 1) return Boolean(exclude);
	return refuse(draft, node, 'exclude', 'true or false', exclude);
}

export function ownRotationRule(draft: Draft, node: number): RotationRule | undefined {
	const rule = markOf(draft.nodes[node]).rotation as RotationRule | undefined;
	if (rule === undefined || ROTATION_RULES.includes(rule)) return rule;
	return refuse(draft, node, 'rotation', `one of ${ROTATION_RULES.join(', ')}`, rule);
}

/** In kilograms. */
export function ownWeight(draft: Draft, node: number, key: 'weight' | 'maxLoad' = 'weight'): number | undefined {
	const weight = markOf(draft.nodes[node])[key];
	if (weight === undefined) return undefined;
	const kilograms = parseWeight(weight);
	return Number.isNaN(kilograms) ? refuse(draft, node, key, WEIGHT_EXPECTED, weight) : kilograms;
}

export function ownUp(draft: Draft, node: number): string | undefined {
	const { up } = markOf(draft.nodes[node]);
	return up === undefined ? undefined : (parseUp(up) ?? refuse(draft, node, 'up', UP_EXPECTED, up));
}

/** A rule that breaks none of the given ones, for an item whose parts disagree. */
export function strictestRule(rules: readonly (RotationRule | undefined)[]): RotationRule | undefined {
	const strict = new Set(rules.filter((rule) => rule !== undefined && rule !== 'free'));
	if (strict.size > 1) return 'none';
	return [...strict][0] ?? rules.find((rule) => rule !== undefined);
}
