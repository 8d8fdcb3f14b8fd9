import { createHash } from 'node:crypto';

const LONGEST_STEM = 48;
/** Devices on Windows, whatever the extension. */
const RESERVED = /^(con|prn|aux|nul|com\p{N}|lpt\p{N})$/iu;

/**
 * A file name, without extension, for each order. A name of letters, digits, `-` and `_` stays as it is. Any other
 * is cut down to those and tagged with its hash, as are names that differ only in case. No stem has a dot.
 */
export function fileStems(names: readonly string[]): string[] {
	const folded = (name: string): string => name.toUpperCase().toLowerCase();
	const counts = new Map<string, number>();
	for (const name of names) counts.set(folded(name), (counts.get(folded(name)) ?? 0) + 1);
	return names.map((name) => {
		const plain = name.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '_').replace(/^[-_\p{M}]+/u, '');
		const stem = [...plain].slice(0, LONGEST_STEM).join('');
		if (stem === name && !RESERVED.test(name) && counts.get(folded(name)) === 1) return name;
		// No plain name has a tilde, so a tagged one cannot meet it.
		return `${stem || 'order'}~${createHash('sha256').update(name).digest('hex').slice(0, 10)}`;
	});
}
