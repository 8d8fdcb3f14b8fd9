export const KILOGRAMS_PER: Record<string, number> = { g: 0.001, kg: 1, lb: 0.45359237, oz: 0.028349523125 };
const WEIGHT = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(g|kg|lb|oz)?$/;

export const WEIGHT_EXPECTED = 'a weight of 0 or more, such as 0.25 (kilograms) or "250g"';

/** Without the noise that makes 0.1 + 0.2 exceed a limit of 0.3. */
export const tidied = (value: number): number => Number(value.toPrecision(12));

export function sumOf<T>(entries: readonly T[], value: (entry: T) => number): number {
	return tidied(entries.reduce((sum, entry) => sum + value(entry), 0));
}

/** Kilograms, from a number or from text with an optional unit. NaN if it is neither, or is negative. */
export function parseWeight(value: unknown): number {
	if (typeof value === 'number') return Number.isFinite(value) && value >= 0 ? value : Number.NaN;
	const match = typeof value === 'string' ? WEIGHT.exec(value.trim().toLowerCase()) : null;
	return match ? parseWeight(tidied(Number(match[1]) * KILOGRAMS_PER[match[2] ?? 'kg'])) : Number.NaN;
}
