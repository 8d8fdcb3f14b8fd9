import { COPIES_EXPECTED, isCopies } from '../../src/api/copies.js';
import { PackError } from '../../src/api/errors.js';
import type { OptionLabel } from '../../src/api/options.js';
import type { Copies } from '../../src/api/types.js';
import type { Draft } from '../asset/draft.js';
import { markOf } from '../asset/marks.js';
import { quote } from '../wording.js';
import type { FoundItems } from './item.js';
import { refuse } from './overrides.js';

export function ownCopies(draft: Draft, node: number): Copies | undefined {
	const { copies } = markOf(draft.nodes[node]);
	return copies === undefined || isCopies(copies) ? copies : refuse(draft, node, 'copies', COPIES_EXPECTED, copies);
}

/** A copy is a node, which one instance among others is not. */
export function refuseCopiedInstances({ items }: FoundItems, copies: Copies, label: OptionLabel): void {
	const item = items.find(({ instance, shape }) => instance !== undefined && (shape.copies ?? copies) !== 1);
	if (!item) return;
	const advice = 'Make the instances into nodes first, as uninstance() of glTF-Transform does';
	throw new PackError(
		'INVALID_OPTION',
		`${label('copies')} cannot copy the GPU instance ${quote(item.name)}. ${advice}.`,
	);
}
