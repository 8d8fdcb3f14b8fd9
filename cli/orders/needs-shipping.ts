// Rows of a shop's export that need no parcel. Orders that have been shipped are kept, so that they can be replayed.
import type { Row } from '../tables/row.js';

const CALLED_OFF = /^(wc-)?(cancell?ed|refunded|voided|failed|trash)$/i;

/** Shopify says so only in an order's first row. */
export const cancelsOrder = (row: Row): boolean =>
	row.has('cancelled_at') || CALLED_OFF.test(row.text('order_status') ?? '');

export function needsNoShipping(row: Row): boolean {
	const isDiscount = !row.has('sku') && !row.has('file') && /^\D*[-(]\D*\d/.test(row.text('item_price') ?? '');
	const isSentByAmazon = /^(amazon|afn)$/i.test(row.text('fulfillment_channel') ?? '');
	return (
		row.flag('requires_shipping') === false || CALLED_OFF.test(row.text('status') ?? '') || isSentByAmazon || isDiscount
	);
}
