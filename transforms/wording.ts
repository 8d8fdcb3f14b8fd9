const LONGEST_QUOTE = 120;
const LONGEST_LIST = 8;

/** Spells out control and text-direction characters, so that a name cannot steer a terminal or forge a line. */
export function printable(text: string): string {
	return text.replace(
		/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
		(character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
	);
}

export function quote(text: string): string {
	return `"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text)}"`;
}

/** Such as `node 3 "Cup"`: names are optional and may repeat, so the index is always given. */
export function describe(kind: string, index: number, name?: string): string {
	return name ? `${kind} ${index} ${quote(name)}` : `${kind} ${index}`;
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
	return `${amount.toLocaleString('en-US')} ${amount === 1 ? noun : plural}`;
}

/** The first few entries, so that a message stays one line. */
export function listSome(entries: readonly string[]): string {
	const shown = entries.slice(0, LONGEST_LIST).join(', ');
	return entries.length > LONGEST_LIST ? `${shown} and ${entries.length - LONGEST_LIST} more` : shown;
}
