export { PackError, type PackErrorCode } from '../src/api/errors.js';
export type { PackerOptions } from '../src/packer.js';
export type { PackReport } from '../transforms/report.js';
export { packObjects } from './objects/pack-objects.js';
export { createPacker, type ObjectPacker } from './objects/packer.js';
export type * from './objects/types.js';
