/** A Markdown table whose columns are the keys of the rows. */
export function table(rows: Record<string, string | number>[]): string {
	const names = Object.keys(rows[0]);
	const lines = [names, names.map(() => '---'), ...rows.map((row) => names.map((name) => row[name]))];
	return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** As `table`, but lined up, with the columns after the first `textColumns` to the right. A missing cell is empty. */
export function alignedTable(rows: Record<string, string>[], textColumns = 1): string {
	const columns = [...new Set(rows.flatMap(Object.keys))].map((name, k) => {
		const cells = [name, ...rows.map((row) => row[name] ?? '')];
		const width = Math.max(3, ...cells.map((cell) => cell.length));
		const [head, ...body] = cells.map((cell) => (k < textColumns ? cell.padEnd(width) : cell.padStart(width)));
		return [head, (k < textColumns ? '' : ':').padStart(width, '-'), ...body];
	});
	return columns[0].map((_, line) => `| ${columns.map((cells) => cells[line]).join(' | ')} |`).join('\n');
}

/** Without the control characters that a file's name may have. */
export const asText = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

/** A code span that is safe in a table's cell. */
export const asCode = (text: string): string => `\`${asText(text).replaceAll('`', "'").replaceAll('|', '\\|')}\``;
