import { element } from '../dom.js';

/** Labelled figures, leaving out those that have no value. */
export function figureList(figures: Record<string, string | false | undefined>, className = 'figures'): HTMLElement {
	const entries = Object.entries(figures).map(
		([label, value]) => value && element('div', {}, element('dt', {}, label), element('dd', {}, value)),
	);
	return element('dl', { className }, ...entries);
}
