/** A Markdown table whose columns are the keys of the rows. */
export function table(rows: Record<string, string | number>[]): string {
	const names = Object.keys(rows[0]);
	const lines = [names, names.map(() => '---'), ...rows.map((row) => names.map((name) => row[name]))];
	return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
