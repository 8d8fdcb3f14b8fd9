import { costText, weightText } from '../../editor/figures.js';
import { METRES_PER } from '../../src/api/lengths.js';
import { scale, type Vec3 } from '../../src/math/vector.js';
import {
	gpuNotes,
	type ListUnits,
	overallFill,
	type PackReport,
	unitOf,
	unstableNotes,
} from '../../transforms/report.js';
import { count, listSome, quote } from '../../transforms/wording.js';
import { copyLines } from './copy-lines.js';

const UNPLACED_REASONS: Record<PackReport['unplaced'][number]['reason'], string> = {
	'too-large': 'Too large for the container',
	'too-heavy': 'Too heavy for the container',
	'no-room': 'No room left',
	'weight-limit': 'Over the weight limit',
	up: 'Too large for the container with an allowed side up',
	'one-layer': 'No room on the floor',
	'max-load': 'No place without too much load on an item',
};
const MOST_LISTED = 12;

const rounded = (value: number): string => String(Number(value.toPrecision(4)));

export const formatSize = (size: Vec3): string => size.map(rounded).join(' × ');

export function summarize(report: PackReport, output: string, seconds: number): string[] {
	const { items, unplaced, containers, metrics, paper } = report;
	const all = count(items.length, 'item');
	const packed = unplaced.length ? `${(items.length - unplaced.length).toLocaleString('en-US')} of ${all}` : all;
	const shown = unitOf(report) === 'm' ? (report.listUnits?.length ?? 'm') : unitOf(report);
	const factor = METRES_PER[unitOf(report)] / METRES_PER[shown];
	// Metres are only assumed, so they are not named.
	const unit = shown === 'm' ? '' : ` ${shown}`;
	const volume = (value: number): string => rounded(value * factor ** 3) + (unit && `${unit}³`);
	const [{ model, size }] = containers;
	const single = model ? quote(model.name) : formatSize(scale(size, factor)) + unit;
	const sizes = containers.length > 1 ? count(containers.length, model?.role ?? 'container') : single;
	const round = report.obstacles ? `, round ${count(report.obstacles.length, 'obstacle')}` : '';
	const fullness = `volume ${volume(metrics.volume)}, ${(100 * overallFill(report)).toFixed(1)}% full`;
	const isListed = containers.length > 1 || containers[0].carton || containers[0].price !== undefined;
	return [
		`Packed ${packed} into ${sizes}${round} (${fullness}) in ${seconds.toFixed(1)} s.`,
		...(paper?.raw
			? [`Volume before finishing: ${volume(paper.raw.metrics.volume)}. Ran on ${paper.raw.backend}.`]
			: []),
		...gpuNotes(report),
		...(isListed ? containers.slice(0, MOST_LISTED).map((each) => describeContainer(each, report.listUnits)) : []),
		...(containers.length > MOST_LISTED ? [`  and ${containers.length - MOST_LISTED} more`] : []),
		...copyLines(report),
		...unplacedLines(report),
		...unstableNotes(report),
		...heldLines(report),
		`Wrote ${output}`,
	];
}

function describeContainer(container: PackReport['containers'][number], units: ListUnits | undefined): string {
	const { name, model, carton, items, fill, weight, billedWeight, cost, price = cost } = container;
	const weighed = (kilograms: number): string =>
		units?.weight && units.weight !== 'kg' ? weightText(kilograms, units) : `${rounded(kilograms)} kg`;
	const figures = [
		count(items.length, 'item'),
		`${(100 * fill).toFixed(1)}% full`,
		...(weight === undefined ? [] : [weighed(weight)]),
		...(billedWeight === undefined ? [] : [`billed as ${weighed(billedWeight)}`]),
		...(cost === undefined || !items.length ? [] : [`cost ${units?.currency ? costText(cost, units) : cost}`]),
		...(price === undefined || price === cost ? [] : [`${costText(price, units)} in all`]),
	];
	return `  ${carton ? `Carton ${quote(carton)}` : model ? quote(model.name) : name}: ${figures.join(', ')}`;
}

export function unplacedLines({ unplaced, options, containers, obstacles }: PackReport): string[] {
	const model = containers[0]?.model;
	const isOneOfMany = options.cartons || options.overflow || containers.length > 1;
	const named = containers.length > 1 ? `every ${model?.role}` : model && quote(model.name);
	const container = options.cartons ? 'every carton' : model ? named : 'the container';
	// An item that the space would hold may not get past the mouth, or between the obstacles.
	const limits = `${container}${model?.role === 'vessel' ? ' or its opening' : ''}${obstacles ? ', given the obstacles' : ''}`;
	return Object.entries(UNPLACED_REASONS).flatMap(([reason, text]) => {
		const names = unplaced.filter((entry) => entry.reason === reason).map(({ name }) => quote(name));
		const isShort = reason === 'no-room' && options.cartons?.some(({ stock }) => stock !== undefined);
		const cause =
			text.replace('the container', () => (reason === 'too-heavy' ? `${container}` : limits)) +
			(isShort ? ' in the cartons in stock' : '') +
			(reason === 'no-room' && model?.role === 'vessel' ? ', or no way in' : '');
		return names.length
			? [`${cause}, and set down ${isOneOfMany ? 'to one side' : 'beside it'}: ${listSome(names)}.`]
			: [];
	});
}

export function heldLines({ containers, items }: PackReport): string[] {
	const held = containers.flatMap(({ loading = [] }) => loading.filter(({ holdUntil }) => holdUntil !== undefined));
	const names = held.flatMap((step) => step.items.map((id) => quote(items[id].name)));
	return names.length ? [`To be held until later items are in: ${listSome(names)}.`] : [];
}
