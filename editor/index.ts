export { PackError, type PackErrorCode } from '../src/api/errors.js';
export type { PackReport } from '../transforms/report.js';
export { packObjects } from './objects/pack-objects.js';
export type * from './objects/types.js';
