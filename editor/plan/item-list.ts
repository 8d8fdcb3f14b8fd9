// The packing list: each container with its figures and its items in loading order, and what was left over.
import type { PackReport } from '../../transforms/report.js';
import { listSome } from '../../transforms/wording.js';
import { element } from '../dom.js';
import { costText, percent, UNPLACED_REASONS, type Units, weightText } from '../figures.js';
import { figureList } from '../viewer/figure-list.js';
import { cautionOf, type Instruction } from './instructions.js';
import { containerTitle, type Move } from './moves.js';

export interface Row {
	button: HTMLButtonElement;
	items: number[];
	/** Index of its move. None for an item that is left over, or if there is no loading order. */
	move?: number;
	/** The items alone, for the screen. */
	thumbnail: HTMLCanvasElement;
	/** The move in its container, for print. */
	picture: HTMLCanvasElement;
}

/** Canvases get their size when they are drawn, so that a long list costs no memory for them. */
const canvas = (className: string): HTMLCanvasElement => element('canvas', { className, width: 0, height: 0 });

export class ItemList {
	readonly rows: Row[] = [];
	/** One for each container, for print. */
	readonly overviews: HTMLCanvasElement[] = [];
	readonly sections: HTMLElement[];

	constructor(
		private readonly title: string,
		private readonly report: PackReport,
		private readonly moves: readonly Move[],
		private readonly instructions: readonly Instruction[],
		private readonly units: Units,
	) {
		this.sections = report.containers.map((_, index) => this.containerSection(index));
		const leftOver = report.unplaced.map(({ id, name, reason }) =>
			this.row([id], { what: name, sku: report.items[id].sku, how: UNPLACED_REASONS[reason] ?? reason }),
		);
		const heading = element('h2', { className: 'problem' }, 'Not packed');
		if (leftOver.length)
			this.sections.unshift(element('section', { className: 'left-over' }, heading, element('ol', {}, ...leftOver)));
	}

	private containerSection(index: number): HTMLElement {
		const { report, units } = this;
		const { size, items, loading, fill, weight, maxWeight, cost, centerOfMass } = report.containers[index];
		const { billedWeight, price, tare = 0, model } = report.containers[index];
		const { listUnits } = report;
		// The totals above already are the figures of a lone container.
		const isOneOfSeveral = report.containers.length > 1;
		const limit = maxWeight === undefined ? '' : ` of ${weightText(maxWeight - tare, listUnits)}`;
		const figures = figureList({
			[model ? 'Greatest width × height × depth inside' : 'Width × height × depth']: units.size(size),
			Fill: isOneOfSeveral && fill !== undefined && percent(fill),
			Weight: weight !== undefined && (isOneOfSeveral || limit) && weightText(weight, listUnits) + limit,
			Billed: isOneOfSeveral && billedWeight !== undefined && weightText(billedWeight, listUnits),
			Cost: isOneOfSeveral && cost !== undefined && costText(cost, listUnits),
			Price: isOneOfSeveral && price !== undefined && price !== cost && costText(price, listUnits),
			Obstacles: index === 0 && report.obstacles && listSome(report.obstacles),
			'Centre of mass': centerOfMass && this.centerText(centerOfMass, size),
		});
		const rows = loading
			? this.moves.flatMap((move, at) =>
					move.container === index ? this.row(move.items, this.instructions[at], at) : [],
				)
			: items.map((id) => {
					const { name, sku } = report.items[id];
					return this.row([id], { what: name, sku, caution: cautionOf([id], report) });
				});
		this.overviews[index] = canvas('overview');
		// Each printed sheet goes its own way with its carton, so it names the order again.
		const order = index > 0 && element('p', { className: 'eyebrow order' }, this.title);
		const words = element('div', {}, order, element('h2', {}, containerTitle(report, index)), figures);
		const head = element('header', {}, words, this.overviews[index]);
		return element('section', { className: 'container' }, head, element('ol', {}, ...rows));
	}

	private centerText([x, y, z]: readonly number[], size: readonly number[]): string {
		// To the last of the three digits in which the container's longest side is given.
		const grain = 10 ** (Math.floor(Math.log10(Math.max(...size))) - 2);
		const along = (offset: number, less: string, more: string): string[] => {
			const length = grain * Math.round(Math.abs(offset) / grain);
			return length ? [`${this.units.size([length])} ${offset < 0 ? less : more}`] : [];
		};
		const offsets = [...along(y, 'down', 'up'), ...along(x, 'left', 'right'), ...along(z, 'back', 'forward')];
		return offsets.join(', ') || 'Middle of the floor';
	}

	private row(items: number[], { what, sku, how, caution }: Partial<Instruction>, move?: number): HTMLElement {
		const areCopies = this.moves[move ?? -1]?.form !== undefined;
		const weight = items.length === 1 || areCopies ? this.report.items[items[0]].weight : undefined;
		const facts = [
			sku && `SKU ${sku}`,
			weight !== undefined && weightText(weight, this.report.listUnits) + (areCopies ? ' each' : ''),
		].filter(Boolean);
		const [thumbnail, picture] = [canvas('thumbnail'), canvas('picture')];
		const button = element(
			'button',
			{ className: 'row', type: 'button', ariaPressed: 'false' },
			picture,
			move !== undefined && element('span', { className: 'number' }, String(move + 1)),
			thumbnail,
			element(
				'span',
				{ className: 'what' },
				element('bdi', {}, what),
				facts.length > 0 && element('span', { className: 'note facts' }, facts.join(' · ')),
				how && element('span', { className: 'how' }, how),
				caution && element('span', { className: 'caution' }, caution),
			),
		);
		this.rows.push({ button, items, move, thumbnail, picture });
		return element('li', {}, button);
	}
}
