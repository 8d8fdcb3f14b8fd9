// The options that name what stays put, and the others that they rule out.
import { PackError } from './errors.js';
import type { GivenOptions, OptionLabel, ResolvedOptions } from './options.js';

export const MODEL_OPTIONS = ['into', 'volume', 'obstacles'] as const;
export type ModelOption = (typeof MODEL_OPTIONS)[number];

const isGiven = (models: unknown): boolean => [models ?? []].flat().length > 0;

/** Whether the container is a vessel or a volume, and no box. */
export const hasVessel = ({ into, volume }: GivenOptions): boolean => isGiven(into) || isGiven(volume);

export function checkModelOptions(
	given: GivenOptions,
	{ container, origin, method }: Pick<ResolvedOptions, 'container' | 'origin' | 'method'>,
	label: OptionLabel,
): void {
	const [first, second] = MODEL_OPTIONS.filter((name) => isGiven(given[name]));
	const refuse = (problem: string): never => {
		throw new PackError('INVALID_OPTION', `${label(first)} ${problem}.`);
	};
	if (first && method === 'aabb') refuse('needs the sdf method: the aabb method fills an empty box');
	if (!hasVessel(given)) return;
	const rivals = {
		volume: second === 'volume',
		container: container.some((side) => side !== 'auto'),
		origin: origin.some(Boolean),
		cartons: given.cartons,
		overflow: given.overflow,
	};
	const [rival] = Object.entries(rivals).find(([, isSet]) => isSet) ?? [];
	if (rival) refuse(`fills a model where it stands, so ${label(rival)} must be left out`);
}
