import type { Document, Transform } from '@gltf-transform/core';
import { PackError } from '../src/api/errors.js';
import type { Session } from '../src/runtime/session.js';
import { editDocument } from './document/edit-document.js';
import { readDocument } from './document/read-document.js';
import { type PackOptions, resolvePackOptions } from './options.js';
import { type PackPlan, planPacking } from './plan-packing.js';
import type { PackReport } from './report.js';
import { count, listSome, quote } from './wording.js';

/**
 * Packs the meshes of a scene into the smallest box, or into a given one. Throws a {@link PackError} with the code
 * `DOES_NOT_FIT` if any item is left over. After any error the document is as it was.
 *
 * @example
 * ```ts
 * await document.transform(dedup(), pack({ clearance: '5mm' }));
 * ```
 */
export function pack(options: PackOptions = {}): Transform {
	return packTransform(undefined, options);
}

export function packTransform(session: Session | undefined, options: PackOptions): Transform {
	// A bad option is reported where it was written, before earlier transforms have spent their time.
	resolvePackOptions(options);
	// glTF-Transform tells transforms apart by their function's name.
	return async function pack(document: Document): Promise<void> {
		await packInto(session, document, options, ({ report: { unplaced, items } }) => {
			if (!unplaced.length) return;
			const names = listSome(unplaced.map(({ name }) => quote(name)));
			throw new PackError(
				'DOES_NOT_FIT',
				`${unplaced.length} of ${count(items.length, 'item')} did not fit: ${names}.`,
			);
		});
	};
}

/**
 * Packs like {@link pack}, and says what went where. Items that do not fit are set down beside the container and
 * listed in the report's `unplaced`.
 *
 * @example
 * ```ts
 * const report = await packDocument(document, { container: [0.4, 'auto', 0.3] });
 * console.log(report.containers[0].size);
 * ```
 */
export function packDocument(document: Document, options: PackOptions = {}): Promise<PackReport> {
	return packInto(undefined, document, options);
}

export async function packInto(
	session: Session | undefined,
	document: Document,
	options: PackOptions,
	vet?: (plan: PackPlan) => void,
): Promise<PackReport> {
	const logger = document.getLogger();
	const source = readDocument(document);
	const warn = options.onWarning ?? ((message: string): void => logger.warn(`pack: ${message}`));
	const plan = await planPacking(source.asset, options, { warn, session });
	vet?.(plan);
	editDocument(document, source, plan.edits);
	logger.debug('pack: Complete.');
	return plan.report;
}
