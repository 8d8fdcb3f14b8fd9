// The parts of the plan that are about the whole packing.
import type { PackReport } from '../../transforms/report.js';
import { element } from '../dom.js';
import { costText, fillText, rounded, type Units, weightText } from '../figures.js';
import { figureList } from '../viewer/figure-list.js';
import { searchPlot } from '../viewer/search-plot.js';

export function masthead(title: string): HTMLElement {
	const names = element('div', {}, element('p', { className: 'eyebrow' }, 'Packing plan'), element('h1', {}, title));
	const printButton = element('button', { className: 'button', type: 'button', onclick: () => print() }, 'Print');
	return element('header', { className: 'masthead' }, names, printButton);
}

export function totals(report: PackReport, units: Units): HTMLElement {
	const { items, unplaced, containers, metrics, listUnits } = report;
	const sum = (key: 'weight' | 'billedWeight' | 'cost' | 'price'): number | undefined =>
		containers.length && containers.every((each) => each[key] !== undefined)
			? containers.reduce((total, each) => total + (each[key] as number), 0)
			: undefined;
	const [weight, billed, cost, price] = [sum('weight'), sum('billedWeight'), sum('cost'), sum('price')];
	const isCostOnly = price === undefined || price === cost;
	const figures = {
		Items: unplaced.length ? `${items.length - unplaced.length} of ${items.length}` : String(items.length),
		[containers[0]?.carton === undefined ? 'Containers' : 'Cartons']:
			containers.length > 1 && String(containers.length),
		Volume: units.volume(metrics.volume),
		Fill: fillText(report),
		Weight: weight !== undefined && weightText(weight, listUnits),
		Billed: billed !== undefined && weightText(billed, listUnits),
		Cost: isCostOnly && cost !== undefined && costText(cost, listUnits),
		Price: !isCostOnly && costText(price, listUnits),
	};
	return figureList(figures, 'figures totals');
}

export function searchSection({ history, timings, options, interrupted }: PackReport, units: Units): HTMLElement {
	const settings = figureList({
		Clearance: units.size([options.clearance]),
		Padding: units.size([options.padding]),
		Rotation: options.rotation,
		Effort: options.timeLimit === undefined ? options.effort : `${rounded(options.timeLimit)} s`,
		Seed: String(options.seed),
	});
	return element(
		'section',
		{ className: 'search' },
		element('h2', {}, interrupted ? 'Search (stopped early)' : 'Search'),
		history?.length ? searchPlot(history, timings.total, units) : undefined,
		settings,
	);
}
