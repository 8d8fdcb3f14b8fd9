// What things are called in Redis.
import { ENGINE_HASH } from '../../src/generated/engine-hash.js';
import { packageVersion } from '../version.js';

const PREFIX = 'gltf-transform-pack';

/** Two builds of one release may pack differently, if one is from a later commit. So the engine's source counts too. */
export const buildVersion = (): string => `${packageVersion()}+${ENGINE_HASH}`;

/** Each version has a queue of its own. On a shared one, a single old worker would fail orders faster than all others pack. */
export const queueName = (): string => `${PREFIX}-${buildVersion()}`;

export const KEYS = {
	workers: `${PREFIX}:workers`,
	part: (hash: string): string => `${PREFIX}:mesh:${hash}`,
	answers: (batch: string): string => `${PREFIX}:results:${batch}`,
};
