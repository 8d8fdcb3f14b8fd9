/** Stable names for what went wrong. */
export type PackErrorCode =
	| 'INVALID_OPTION'
	| 'INVALID_INPUT'
	| 'NOTHING_TO_PACK'
	| 'LIMIT_EXCEEDED'
	| 'DOES_NOT_FIT'
	| 'READ_FAILED'
	| 'WRITE_FAILED'
	| 'DEVICE_UNAVAILABLE'
	| 'QUEUE_UNAVAILABLE'
	| 'WORKER_FAILED';

/** A failure that the caller can act on. The message names the file, node or option at fault. */
export class PackError extends Error {
	override readonly name = 'PackError';

	constructor(
		readonly code: PackErrorCode,
		message: string,
		options?: ErrorOptions,
	) {
		super(message, options);
	}
}

/** For a search that ends without a result, which no input should bring about. */
export const noPacking = (): Error =>
	new Error('No packing passed the exact checks. This is a bug in gltf-transform-pack.');
