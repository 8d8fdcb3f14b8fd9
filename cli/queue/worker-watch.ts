// Tells a submitter when nobody would take its orders.
import { PackError } from '../../src/api/errors.js';
import { listSome, quote } from '../../transforms/wording.js';
import type { Warn } from '../gltf-file.js';
import { buildVersion } from './names.js';
import type { Workforce } from './roster.js';

/** Looks in a row that find no worker before it is said. Workers that start with the batch need a moment. */
const PATIENCE = 3;

export class WorkerWatch {
	private misses = 0;
	private hasSeenWorker = false;

	constructor(
		private readonly address: string,
		private readonly warn: Warn,
	) {}

	/** Throws if there have only ever been workers of another version. */
	note({ threads, otherVersions }: Workforce, isPaused: boolean, isWaiting: boolean): void {
		this.hasSeenWorker ||= threads > 0;
		this.misses = isWaiting && (isPaused || !threads) ? this.misses + 1 : 0;
		if (this.misses < PATIENCE) return;
		const versions = listSome(otherVersions.map(quote));
		const refusal = `The workers at ${this.address} are of version ${versions}, and refuse orders of ${quote(buildVersion())}.`;
		if (versions && !this.hasSeenWorker) {
			throw new PackError('QUEUE_UNAVAILABLE', `${refusal} Install the same version on every machine.`);
		}
		if (this.misses > PATIENCE) return;
		if (isPaused) this.warn(`The queue at ${this.address} is paused. Waiting until it is resumed.`);
		else if (versions) this.warn(`${refusal} Waiting for one of this version.`);
		else
			this.warn(
				`No worker is on the queue at ${this.address}. Waiting for one: gltf-transform-pack --worker --queue URL`,
			);
	}
}
