import Papa from 'papaparse';
import type { PackCarton } from '../../src/api/carton-types.js';
import { METRES_PER } from '../../src/api/lengths.js';
import { sumOf, tidied } from '../../src/api/weights.js';
import { type PackReport, unitOf, unstableNotes } from '../../transforms/report.js';
import { printable, quote } from '../../transforms/wording.js';
import { heldLines, unplacedLines } from '../terminal/summary.js';

/** What became of one order of a batch. It is a row of `summary.csv`. */
export interface OrderOutcome {
	order: string;
	/** `partial`: some items did not fit. `failed`: nothing was written for it. `pending`: the batch was stopped first. */
	status: 'packed' | 'partial' | 'failed' | 'pending';
	/** Whether an earlier run had finished it. */
	resumed?: boolean;
	/** The packed model's name in the folder. Its report has the same name, with `.json`. */
	file?: string;
	items?: number;
	unplaced?: number;
	/** The name of each carton used, or of each vessel or container without `cartons`. */
	cartons?: string[];
	cost?: number;
	/** With postage and the charge for each parcel. */
	price?: number;
	/** In kilograms. Absent unless every packed item has a weight. */
	weight?: number;
	/** In kilograms. */
	billedWeight?: number;
	/** Of all its cartons, in cubic metres. */
	volume?: number;
	fill?: number;
	/** Why it failed, or what did not fit, does not stand, or must be held. */
	message?: string;
}

export function outcomeOf(order: string, file: string, report: PackReport): OrderOutcome {
	const used = report.containers.filter(({ items }) => items.length);
	const total = (key: 'cost' | 'price' | 'weight' | 'billedWeight' | 'volume'): number | undefined =>
		used.length && used.every((each) => each[key] !== undefined) ? sumOf(used, (each) => each[key] ?? 0) : undefined;
	const volume = total('volume');
	const metres = METRES_PER[unitOf(report)];
	return {
		order,
		status: report.unplaced.length ? 'partial' : 'packed',
		file,
		items: report.items.length,
		unplaced: report.unplaced.length,
		cartons: used.map(({ carton, model, name }) => carton ?? model?.name ?? name),
		cost: total('cost'),
		price: total('price'),
		weight: total('weight'),
		billedWeight: total('billedWeight'),
		volume: volume && tidied(volume * metres * metres * metres),
		fill: volume && sumOf(used, (each) => each.fill * each.volume) / volume,
		message: [...unplacedLines(report), ...unstableNotes(report), ...heldLines(report)].join(' ') || undefined,
	};
}

/** Each order is packed by itself, with the whole stock, so together they may use more than there is. */
export function stockWarnings(cartons: readonly PackCarton[] | undefined, outcomes: readonly OrderOutcome[]): string[] {
	return (cartons ?? []).flatMap(({ name, stock = Infinity }) => {
		const used = sumOf(outcomes, (outcome) => outcome.cartons?.filter((each) => each === name).length ?? 0);
		return used > stock ? [`The batch uses ${used} of carton ${quote(name)}, and the stock is ${stock}.`] : [];
	});
}

const rounded = (value: number | undefined, digits: number): number | undefined =>
	value && Number(value.toPrecision(digits));

const COLUMNS: Record<string, (outcome: OrderOutcome) => string | number | undefined> = {
	order: ({ order }) => order,
	status: ({ status }) => status,
	items: ({ items }) => items,
	unplaced: ({ unplaced }) => unplaced,
	carton_count: ({ cartons }) => cartons?.length,
	cartons: ({ cartons }) => cartons?.join(' + '),
	cost: ({ cost }) => cost,
	weight_kg: ({ weight }) => rounded(weight, 7),
	volume_m3: ({ volume }) => rounded(volume, 7),
	fill: ({ fill }) => rounded(fill, 3),
	file: ({ file }) => file,
	message: ({ message }) => message,
};
/** Only in a batch that has more to bill than its cartons' cost, and last, for programs that read by position. */
const BILLING_COLUMNS: typeof COLUMNS = {
	billed_weight_kg: ({ billedWeight }) => rounded(billedWeight, 7),
	price: ({ price }) => price,
};

/** A spreadsheet that expects semicolons would start a cell after one, so a formula is defused there too. */
const FORMULA_START = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;

/** With a byte-order mark, or Excel would read it in the local code page. */
export function summaryCsv(outcomes: readonly OrderOutcome[]): string {
	const asCell = (value: string | number | undefined): string | number | undefined =>
		typeof value === 'string' ? printable(value).replace(FORMULA_START, "$1'") : value;
	const isBilled = outcomes.some(
		({ billedWeight, price, cost }) => billedWeight !== undefined || (price ?? cost) !== cost,
	);
	const columns = { ...COLUMNS, ...(isBilled && BILLING_COLUMNS) };
	const data = outcomes.map((outcome) => Object.values(columns).map((column) => asCell(column(outcome))));
	return `\ufeff${Papa.unparse({ fields: Object.keys(columns), data })}\r\n`;
}
