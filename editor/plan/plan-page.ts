// The plan as one page, which holds its own script, the packed model and the decoders which that model needs.
import { DECODER_FILES, type PlanData } from './plan-data.js';

/** In Base64, a larger model would come near the longest text that browsers can hold. */
export const MOST_MODEL_BYTES = 300e6;

/** Nothing comes from the network, whatever the model refers to. The Basis decoder needs `unsafe-eval`. */
const POLICY = `default-src blob: data:; script-src 'unsafe-inline' 'unsafe-eval' blob:; style-src 'unsafe-inline'`;

const escaped = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export const decodersFor = (extensions: readonly string[]): string[] =>
	extensions.flatMap((name) => (Object.hasOwn(DECODER_FILES, name) ? DECODER_FILES[name] : []));

export interface PlanParts {
	script: string;
	style: string;
	/** Each file's name, and its content gzipped and in Base64. */
	files: readonly [string, string][];
}

/** The page's text, in pieces. */
export function planPage(data: PlanData, { script, style, files }: PlanParts): string[] {
	return [
		`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escaped(data.title)}: packing plan</title>
<link rel="icon" href="data:,">
<style>${style}</style>
<body>
<noscript>This packing plan needs JavaScript.</noscript>
<script type="application/json" id="plan-data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
`,
		...files.map(([name, text]) => `<script type="text/plain" data-file="${name}">${text}</script>\n`),
		`<script type="module">${script}</script>\n</html>\n`,
	];
}
