const TOKEN = /\\(.)|\[([!^]?)([^\]]+)\]|\{([^{}]*,[^{}]*)\}|\*+|./gsu;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

function toRegExpSource(pattern: string): string {
	return pattern.replace(TOKEN, (token, literal?: string, negation?: string, set?: string, choices?: string) => {
		if (set !== undefined) return `[${negation ? '^' : ''}${escaped(set)}]`;
		if (choices !== undefined) return `(?:${choices.split(',').map(toRegExpSource).join('|')})`;
		if (token.startsWith('*')) return '.*';
		return token === '?' ? '.' : escaped(literal ?? token);
	});
}

/**
 * Tests whole node names against a glob, ignoring case as glTF-Transform's own patterns do. Glob libraries are made
 * for paths, and give slashes, dots and round brackets meanings that they do not have in names like `Bolt M6/20 (2)`.
 */
export function namePattern(pattern: string): (name: string) => boolean {
	try {
		const expression = new RegExp(`^${toRegExpSource(pattern.normalize())}$`, 'isu');
		return (name) => name === pattern || expression.test(name.normalize());
	} catch {
		// Brackets that are no valid set, as in `Part [z-a]`, can only be meant literally.
		return (name) => name === pattern;
	}
}
