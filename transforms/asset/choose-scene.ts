import { PackError } from '../../src/api/errors.js';
import type { OptionLabel } from '../options.js';
import { describe, listSome } from '../wording.js';
import type { Asset } from './asset.js';

/** The index of the scene that is wanted. Text is tried as a name first, and then as an index. */
export function chooseScene(
	{ scenes, defaultScene }: Asset,
	wanted: string | number | undefined,
	label: OptionLabel,
): number {
	if (!scenes.length) throw new PackError('NOTHING_TO_PACK', 'Nothing to pack: the asset has no scene.');
	if (wanted === undefined) return defaultScene ?? 0;
	const named = scenes.findIndex(({ name }) => name === wanted);
	if (named >= 0) return named;
	if (/^\d+$/.test(String(wanted)) && Number(wanted) < scenes.length) return Number(wanted);
	const choices = listSome(scenes.map(({ name }, index) => describe('scene', index, name)));
	throw new PackError(
		'INVALID_OPTION',
		`${label('scene')} is ${JSON.stringify(wanted)}, but the asset has only ${choices}.`,
	);
}
