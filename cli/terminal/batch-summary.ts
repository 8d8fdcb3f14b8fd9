import { join } from 'node:path';
import { costText } from '../../editor/figures.js';
import { sumOf } from '../../src/api/weights.js';
import { count, listSome, quote } from '../../transforms/wording.js';
import type { OrderOutcome } from '../orders/outcome.js';

export function describeOutcome({
	order,
	status,
	items = 0,
	unplaced = 0,
	cartons = [],
	price,
	message,
}: OrderOutcome): string {
	if (status === 'failed') return `Order ${quote(order)}: ${message}`;
	const packed = `${unplaced ? `${items - unplaced} of ` : ''}${count(items, 'item')}`;
	const where = cartons.length ? ` in ${listSome(cartons.map(quote))}` : '';
	return `Order ${quote(order)}: ${packed}${where}${price === undefined ? '' : `, for ${costText(price)}`}.${message ? ` ${message}` : ''}`;
}

export function summarizeBatch(outcomes: readonly OrderOutcome[], folder: string, seconds: number): string[] {
	const counted = (status: OrderOutcome['status']): number => outcomes.filter((each) => each.status === status).length;
	const remarks = Object.entries({
		'kept from an earlier run': outcomes.filter(({ resumed }) => resumed).length,
		'with items that did not fit': counted('partial'),
		failed: counted('failed'),
		'still to do': counted('pending'),
	}).flatMap(([remark, amount]) => (amount ? [`${amount} ${remark}`] : []));
	const done = counted('packed') + counted('partial');
	const packed = `${done < outcomes.length ? `${done} of ` : ''}${count(outcomes.length, 'order')}`;
	const shipped = outcomes.filter(({ cartons }) => cartons?.length);
	const isPriced = shipped.every(({ price }) => price !== undefined);
	const parcels = count(
		sumOf(shipped, ({ cartons = [] }) => cartons.length),
		'parcel',
	);
	const total = isPriced ? `, for ${costText(sumOf(shipped, ({ price = 0 }) => price))} in all` : '';
	return [
		`Packed ${packed} in ${seconds.toFixed(1)} s${remarks.length ? `: ${remarks.join(', ')}` : ''}.`,
		...(shipped.length ? [`That makes ${parcels}${total}.`] : []),
		`Wrote ${join(folder, 'summary.csv')}`,
	];
}
