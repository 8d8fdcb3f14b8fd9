import { PackError } from '../src/api/errors.js';
import { MODEL_OPTIONS, type ModelOption } from '../src/api/models.js';
import { ENGINE_DEFAULTS, type OptionLabel, type ResolvedOptions, resolveOptions } from '../src/api/options.js';
import type { PackMeshesOptions } from '../src/api/types.js';
import { didYouMean, optionNames } from '../src/api/unknown-keys.js';

export type { OptionLabel };

export interface PackOptions extends Omit<PackMeshesOptions, ModelOption> {
	/** Patterns for the names of vessels, such as a bowl, a crate or shelves. Each is filled in turn, where it stands. */
	into?: string | readonly string[];
	/** Patterns for the names of closed meshes. The inside of each is filled in turn, where it stands. */
	volume?: string | readonly string[];
	/** Patterns for the names of nodes that stay where they are. Items keep the clearance from them, and may rest on them. */
	obstacles?: string | readonly string[];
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

/**
 * The defaults. Spreading them into options changes nothing: `method`, `loadFrom` and `items` give way to `device`,
 * `cartons` and a list of files, so those three can be read here, but are not enumerable.
 */
export const PACK_DEFAULTS = Object.defineProperties(
	{ ...ENGINE_DEFAULTS, items: 'meshes', animate: false } as const satisfies PackOptions,
	{ method: { enumerable: false }, loadFrom: { enumerable: false }, items: { enumerable: false } },
);

export interface ResolvedPackOptions extends ResolvedOptions, Partial<Record<ModelOption, string[]>> {
	items: string;
	exclude: string[];
	scene: string | number | undefined;
	animate: boolean;
}

/** Whether the options ask for a box. The default size, as it comes from spreading the defaults, asks for nothing. */
export function wantsBox({ container = PACK_DEFAULTS.container, cartons, origin }: PackOptions): boolean {
	return container !== PACK_DEFAULTS.container || cartons !== undefined || origin !== undefined;
}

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
	const models: Pick<ResolvedPackOptions, ModelOption> = {};
	for (const name of MODEL_OPTIONS) {
		const patterns = [options[name] ?? []].flat();
		if (!patterns.every(isPattern)) refuse(name, 'a pattern of node names');
		if (patterns.length) models[name] = patterns;
	}
	if (!(scene === undefined || typeof scene === 'string' || Number.isInteger(scene))) {
		refuse('scene', 'the name or index of a scene');
	}
	if (typeof animate !== 'boolean') refuse('animate', 'true or false');
	const resolved = { ...resolveOptions(options, label), ...models, items, exclude, scene, animate };
	if (animate && resolved.allowInterlock) {
		const problem = `${label('animate')} needs a loading sequence, and with ${label('allowInterlock')} there is none.`;
		throw new PackError('INVALID_OPTION', problem);
	}

	// A misspelt option would otherwise give a plausible packing that breaks the rule that was meant.
	const known = optionNames(resolved);
	const unknown = Object.keys(options).find((name) => !known.includes(name));
	if (unknown)
		throw new PackError(
			'INVALID_OPTION',
			`There is no option ${JSON.stringify(unknown)}.${didYouMean(unknown, known)}`,
		);
	return resolved;
}
