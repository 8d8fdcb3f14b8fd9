/** The known name that `typed` is most likely a slip for, if any is close. Case and punctuation do not count. */
export function nearestName(typed: string, known: readonly string[]): string | undefined {
	const letters = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
	const word = letters(typed);
	// One slip in three letters still leaves a word recognisable.
	const allowed = Math.floor(word.length / 3);
	const close = known
		.map((name) => ({ name, slips: editDistance(word, letters(name)) }))
		.filter(({ slips }) => slips <= allowed);
	return close.sort((a, b) => a.slips - b.slips)[0]?.name;
}

/** The fewest insertions, deletions, replacements and swaps of neighbours (optimal string alignment). */
function editDistance(a: string, b: string): number {
	let [older, last]: number[][] = [[], Array.from({ length: b.length + 1 }, (_, j) => j)];
	for (let i = 1; i <= a.length; i++) {
		const row = [i];
		for (let j = 1; j <= b.length; j++) {
			row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + Number(a[i - 1] !== b[j - 1]));
			if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
		}
		[older, last] = [last, row];
	}
	return last[b.length];
}
