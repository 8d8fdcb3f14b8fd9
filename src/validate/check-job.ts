import { type OptionLabel, resolveOptions } from '../api/options.js';
import type { PackItem, PackLayout, PackMeshesOptions } from '../api/types.js';
import { unknownKeyWarnings } from '../api/unknown-keys.js';
import type { ShapeUse } from '../shapes/distinct-shapes.js';
import type { ShapeSource } from '../shapes/types.js';
import { checkLengths, checkVertices } from './check-limits.js';
import { itemSizes } from './item-sizes.js';
import { UnitHints } from './unit-hints.js';

export interface CheckedJob {
	warn(message: string): void;
	/** Warns if a wrong unit is the likely reason why these items did not fit. */
	explainUnplaced(layout: PackLayout): void;
}

/** Checks the options against the items: warns of likely mistakes, and throws if a limit is exceeded. */
export function checkJob(
	items: readonly PackItem[],
	{ sources, uses }: { sources: readonly ShapeSource[]; uses: readonly ShapeUse[] },
	given: PackMeshesOptions,
	label: OptionLabel = (name) => name,
): CheckedJob {
	const warn = (messages: string[]): void => {
		for (const message of messages) (given.onWarning ?? warnOnConsole)(message);
	};
	const options = resolveOptions(given, label);
	warn(unknownKeyWarnings(items, given, options));
	checkVertices(sources);
	const sizes = itemSizes(sources, uses);
	const hints = new UnitHints(sizes, given, options, label);
	warn(hints.beforePacking());
	checkLengths(items, sizes, options, label);
	// Further copies follow the given items, and tell nothing more.
	const isGiven = ({ item }: { item: number }): boolean => item < items.length;
	return {
		warn: (message) => warn([message]),
		explainUnplaced: ({ unplaced }) => warn(hints.afterPacking(unplaced.filter(isGiven), items.length)),
	};
}

const warnOnConsole = (message: string): void => console.warn(`gltf-transform-pack: ${message}`);
