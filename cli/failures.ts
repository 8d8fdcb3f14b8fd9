import { PackError } from '../src/api/errors.js';

const SYSTEM_ERRORS: Record<string, string> = {
	ENOENT: 'there is no such file',
	EACCES: 'permission is denied',
	EPERM: 'permission is denied',
	EISDIR: 'it is a folder',
	ENOTDIR: 'a part of the path is not a folder',
	EROFS: 'the file system is read-only',
	ENOSPC: 'the disk is full',
	EFBIG: 'the file would be larger than the system allows',
	ERR_FS_FILE_TOO_LARGE: 'it is larger than the limit of 2 GB',
};

/** Why a call to the system failed, in plain words where there are any. */
export function causeOf(error: unknown): string {
	const { code = '', message } = error as NodeJS.ErrnoException;
	return SYSTEM_ERRORS[code] ?? String(message ?? error);
}

/**
 * An error's message as lines to print. Only the advice on a missing device is written as several. A line break in any
 * other message is from a user's name or path, and stays inside its line, to be escaped.
 */
export function linesOf(error: unknown): string[] {
	return error instanceof PackError && error.code === 'DEVICE_UNAVAILABLE'
		? error.message.split('\n')
		: [causeOf(error)];
}

/** Runs `work`, and words any failure as one to write to `path`. */
export function writing<T>(path: string, work: () => T): T {
	try {
		return work();
	} catch (error) {
		throw new PackError('WRITE_FAILED', `${path}: Cannot write it: ${causeOf(error)}.`, { cause: error });
	}
}

/** Runs `work`, and puts the name of the file before any complaint about its content. */
export async function aboutFile<T>(name: string, work: () => Promise<T>): Promise<T> {
	try {
		return await work();
	} catch (error) {
		if (!(error instanceof PackError)) {
			throw new Error(`${name}: Unexpected failure: ${causeOf(error).replace(/\.$/, '')}. --verbose shows where.`, {
				cause: error,
			});
		}
		if (error.code === 'INVALID_OPTION' || error.code === 'DEVICE_UNAVAILABLE') throw error;
		throw new PackError(error.code, `${name}: ${error.message}`, { cause: error });
	}
}
