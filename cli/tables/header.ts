// What a header says besides its column's name: a unit, and the order of three sizes.

export interface Header {
	/** All its letters and digits, in lower case. */
	whole: string;
	/** Those before any bracket. */
	words: string;
	/** What is in the bracket. */
	remark?: string;
	/** Such as `lwh`, from `L x W x H`. */
	order?: string;
}

const SIDE = '(l(?:ength)?|w(?:idth)?|h(?:eight)?|d(?:epth)?)';
const ORDER = new RegExp(`(?<![a-z])${SIDE}\\s*[x×*]\\s*${SIDE}\\s*[x×*]\\s*${SIDE}(?![a-z])`, 'i');
const BRACKET = /^([^([]*)[([][\s,;]*(?:in\s+(?=\w))?(.*?)[\s,;]*[)\]]\W*$/s;
/** Shopify heads a custom field with its key, as in `Length (product.metafields.custom.length)`. */
const METAFIELD = /\((?:product|variant)\.metafields\.[^)]*\)/;
/** No header is longer. The cells that are tried as one may be. */
const LONGEST = 200;

export const lettersOf = (text: string): string =>
	text
		.normalize('NFKC')
		.toLowerCase()
		.replace(/[^\p{L}\p{N}]/gu, '');

export function readHeader(written: string): Header {
	const start = written.slice(0, LONGEST);
	const order = ORDER.exec(start)?.slice(1);
	const text = start
		.replace(ORDER, '')
		.replace(METAFIELD, '')
		.replace(/\(\s*\)/, '')
		.replace(/^([^"”″]*)["”″]$/, '$1(in)');
	const [, before = text, remark] = BRACKET.exec(text) ?? [];
	const words = lettersOf(before);
	return {
		whole: lettersOf(text),
		words: order && /^(in|[cm]m|inches|)$/.test(words) ? `dimensions${words}` : words,
		remark: remark || undefined,
		order: order?.map((side) => side[0].toLowerCase()).join(''),
	};
}

/** In lower case, with `camelCase` and punctuation as spaces. */
export const wordsOf = (text: string): string =>
	text
		.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
		.toLowerCase()
		.replace(/[^\p{L}\p{N}]+/gu, ' ')
		.trim();
