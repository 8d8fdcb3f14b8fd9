import { PackError } from '../src/api/errors.js';
import { ENGINE_DEFAULTS, type ResolvedOptions, resolveOptions } from '../src/api/options.js';
import type { PackMeshesOptions } from '../src/api/types.js';

export interface PackOptions extends PackMeshesOptions {
	/**
	 * What moves as one piece. `'meshes'`: each mesh node. `'top'`: each subtree at the highest level that has several.
	 * Any other text is a pattern, such as `'Chair*'`: each subtree whose root's name matches.
	 */
	items?: 'meshes' | 'top' | (string & {});
	/** Patterns for the names of nodes to leave where they are, with everything under them. */
	exclude?: string | readonly string[];
	/** Name or index of the scene to pack. Without it, the default scene, or else the first. */
	scene?: string | number;
	/** Adds the loading sequence as an animation. The rest pose stays packed. */
	animate?: boolean;
}

export const PACK_DEFAULTS = { ...ENGINE_DEFAULTS, items: 'meshes', animate: false } as const satisfies PackOptions;

export interface ResolvedPackOptions extends ResolvedOptions {
	items: string;
	exclude: string[];
	scene: string | number | undefined;
	animate: boolean;
}

/** Spells an option's name as the caller knows it, such as `--max-aspect`. */
export type OptionLabel = (name: string) => string;

export function resolvePackOptions(options: PackOptions, label: OptionLabel = (name) => name): ResolvedPackOptions {
	const refuse = (name: keyof PackOptions, expected: string): never => {
		throw new PackError(
			'INVALID_OPTION',
			`${label(name)} must be ${expected}, but is ${JSON.stringify(options[name])}.`,
		);
	};
	const isPattern = (value: unknown): boolean => typeof value === 'string' && value !== '';
	const { items = PACK_DEFAULTS.items, animate = PACK_DEFAULTS.animate, scene } = options;
	const exclude = [options.exclude ?? []].flat();
	if (!isPattern(items)) refuse('items', '"meshes", "top" or a pattern of node names');
	if (!exclude.every(isPattern)) refuse('exclude', 'a pattern of node names');
	if (!(scene === undefined || typeof scene === 'string' || Number.isInteger(scene))) {
		refuse('scene', 'the name or index of a scene');
	}
	if (typeof animate !== 'boolean') refuse('animate', 'true or false');
	const resolved = { ...resolveOptions(options, label), items, exclude, scene, animate };
	if (animate && resolved.allowInterlock) {
		const problem = `${label('animate')} needs a loading sequence, and with ${label('allowInterlock')} there is none.`;
		throw new PackError('INVALID_OPTION', problem);
	}

	// A misspelt option would otherwise give a plausible packing that breaks the rule that was meant.
	const unknown = Object.keys(options).find(
		(name) => !(name in resolved || name === 'signal' || name === 'onProgress'),
	);
	if (unknown) throw new PackError('INVALID_OPTION', `There is no option ${JSON.stringify(unknown)}.`);
	return resolved;
}
