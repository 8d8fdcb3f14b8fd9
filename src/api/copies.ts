import { PackError } from './errors.js';
import type { OptionLabel, ResolvedOptions } from './options.js';
import type { Copies } from './types.js';

export const COPIES_EXPECTED = 'a whole number of 1 or more, or "max"';

export const isCopies = (value: unknown): value is Copies =>
	value === 'max' || (Number.isSafeInteger(value) && (value as number) >= 1);

/** Refuses the options with which there is no most that fits. `subject` names what asked for it. */
export function checkMax(
	{ overflow, method }: Pick<ResolvedOptions, 'overflow' | 'method'>,
	subject: string,
	label: OptionLabel,
): void {
	const refuse = (problem: string): never => {
		throw new PackError('INVALID_OPTION', `${subject} ${problem}.`);
	};
	if (overflow) refuse(`fills one container, so ${label('overflow')} must be left out`);
	if (method === 'aabb') refuse(`needs the sdf method, and ${label('method')} is aabb`);
}

/** An asset may mark a vessel itself, so this can be told only once the asset has been read. */
export function checkBounded(
	{ container, cartons }: ResolvedOptions,
	hasVessel: boolean,
	subject: string,
	label: OptionLabel,
): void {
	if (hasVessel || cartons || !container.includes('auto')) return;
	const others = `${label('into')}, ${label('volume')}, ${label('cartons')}`;
	throw new PackError(
		'INVALID_OPTION',
		`${subject} needs ${others}, or a ${label('container')} with three fixed sides.`,
	);
}
