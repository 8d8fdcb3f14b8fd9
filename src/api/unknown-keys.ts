// A misspelt key gives a plausible packing that breaks the rule that was meant. Programs may pass keys of their own to
// `packMeshes`, so an unknown one is a warning and not an error.
import { MODEL_OPTIONS } from './models.js';
import { nearestName } from './nearest-name.js';
import { CALLBACK_OPTIONS, type ResolvedOptions } from './options.js';
import type { PackItem, PackMeshesOptions } from './types.js';

const ITEM_KEYS = Object.keys({
	positions: true,
	indices: true,
	matrix: true,
	name: true,
	rotation: true,
	up: true,
	frame: true,
	weight: true,
	shipsAlone: true,
	maxLoad: true,
	copies: true,
} satisfies Record<keyof PackItem, true>);

export const optionNames = (resolved: ResolvedOptions): string[] => [
	...new Set([...Object.keys(resolved), ...MODEL_OPTIONS, ...CALLBACK_OPTIONS]),
];

/** A sentence that starts with a space, or nothing. */
export function didYouMean(typed: string, known: readonly string[]): string {
	const nearest = nearestName(typed, known);
	return nearest ? ` Did you mean ${JSON.stringify(nearest)}?` : '';
}

export function unknownKeyWarnings(
	items: readonly PackItem[],
	given: PackMeshesOptions,
	resolved: ResolvedOptions,
): string[] {
	const known = optionNames(resolved);
	// Every switch is off by default, so to ignore `false` changes nothing.
	const options = Object.entries(given)
		.filter(([key, value]) => !known.includes(key) && value !== undefined && value !== false)
		.map(([key]) => `There is no option ${JSON.stringify(key)}, so it is ignored.${didYouMean(key, known)}`);

	// Items often carry a program's own data, so only a near miss is named. `height` is no slip for `weight`.
	const used = new Set(items.flatMap((item) => Object.keys(item)));
	const absent = ITEM_KEYS.filter((key) => !used.has(key));
	const slips = [...used].flatMap((key) => {
		const alike = ITEM_KEYS.includes(key) ? [] : absent.filter((name) => name[0] === key[0]?.toLowerCase());
		const advice = didYouMean(key, alike);
		return advice ? [`Items have no key ${JSON.stringify(key)}, so it is ignored.${advice}`] : [];
	});
	return [...options, ...slips];
}
