import type { HistoryPoint } from '../../src/api/carton-types.js';
import { count } from '../../transforms/wording.js';
import { element } from '../dom.js';
import { rounded, type Units } from '../figures.js';

const [WIDTH, HEIGHT] = [340, 132];
const AREA = { left: 62, right: WIDTH - 8, top: 10, bottom: HEIGHT - 22 };

function shape(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
	const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
	for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
	made.append(...children);
	return made;
}

/** The best volume against time, as steps. In a fixed container, where only that changes, the items placed. */
export function searchPlot(history: readonly HistoryPoint[], seconds: number, units: Units): HTMLElement {
	const [first, last] = [history[0], history[history.length - 1]];
	const byCount = first.placed !== last.placed && history.every(({ volume }) => volume === first.volume);
	const valueOfPoint = ({ placed, volume }: HistoryPoint): number => (byCount ? placed : volume);
	const word = (value: number): string => (byCount ? count(value, 'item') : units.volume(value));
	const end = Math.max(seconds, last.seconds);
	const highest = Math.max(...history.map(valueOfPoint));
	const x = (time: number): number => AREA.left + ((AREA.right - AREA.left) * time) / (end || 1);
	// From zero, so that a small gain looks small.
	const y = (value: number): number => AREA.bottom - ((AREA.bottom - AREA.top) * value) / (highest || 1);

	const steps = history.map((point) => `H${x(point.seconds)}V${y(valueOfPoint(point))}`).join('');
	const line = `M${x(first.seconds)} ${y(valueOfPoint(first))}${steps}H${AREA.right}`;
	const final = valueOfPoint(last);
	const levels = [0, final, highest].filter((level) => level === final || Math.abs(y(level) - y(final)) > 12);
	const summary =
		first === last || word(valueOfPoint(first)) === word(final)
			? `${word(final)} from the first packing on`
			: `From ${word(valueOfPoint(first))} to ${word(final)} in ${rounded(last.seconds, 2)} s`;
	const plot = shape(
		'svg',
		{ viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': summary },
		...[...new Set(levels)].flatMap((level) => [
			shape('path', { class: 'grid', d: `M${AREA.left} ${y(level)}H${AREA.right}` }),
			shape('text', { x: AREA.left - 8, y: y(level) + 4, 'text-anchor': 'end' }, level ? word(level) : '0'),
		]),
		shape('path', { class: 'area', d: `${line}V${AREA.bottom}H${x(first.seconds)}Z` }),
		shape('path', { class: 'line', d: line }),
		shape('text', { x: AREA.left, y: HEIGHT - 4 }, '0 s'),
		shape('text', { x: AREA.right, y: HEIGHT - 4, 'text-anchor': 'end' }, `${rounded(end, 2)} s`),
	);
	return element('figure', { className: 'plot' }, plot, element('figcaption', {}, summary));
}
