import type { Vec3 } from '../../src/math/vector.js';
import type { PackReport } from '../../transforms/report.js';
import { count, listSome, quote } from '../../transforms/wording.js';

const UNPLACED_REASONS: Record<PackReport['unplaced'][number]['reason'], string> = {
	'too-large': 'Too large for the container',
	'no-room': 'No room left',
};

const rounded = (value: number): string => String(Number(value.toPrecision(4)));

export const formatSize = (size: Vec3): string => size.map(rounded).join(' × ');

export function summarize(
	{ items, unplaced, containers, metrics, paper }: PackReport,
	output: string,
	seconds: number,
): string[] {
	const all = count(items.length, 'item');
	const packed = unplaced.length ? `${(items.length - unplaced.length).toLocaleString('en-US')} of ${all}` : all;
	const sizes = containers.map(({ size }) => formatSize(size)).join(' and ');
	const fullness = `volume ${rounded(metrics.volume)}, ${(100 * metrics.density).toFixed(1)}% full`;
	return [
		`Packed ${packed} into ${sizes} (${fullness}) in ${seconds.toFixed(1)} s.`,
		...(paper?.raw
			? [`Volume before finishing: ${rounded(paper.raw.metrics.volume)}. Ran on ${paper.raw.backend}.`]
			: []),
		...Object.entries(UNPLACED_REASONS).flatMap(([reason, text]) => {
			const names = unplaced.filter((entry) => entry.reason === reason).map(({ name }) => quote(name));
			return names.length ? [`${text}, and set down beside it: ${listSome(names)}.`] : [];
		}),
		`Wrote ${output}`,
	];
}
