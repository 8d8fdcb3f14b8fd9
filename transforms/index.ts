export { PackError, type PackErrorCode } from '../src/errors.js';
export type {
	Effort,
	Length,
	PackDevice,
	PackMethod,
	PackProgress,
	PaperConstants,
	RotationRule,
} from '../src/types.js';
export { PACK_DEFAULTS, type PackOptions } from './options.js';
export { pack, packDocument } from './pack.js';
export type { PackReport } from './report.js';
