export { PackError, type PackErrorCode } from '../src/errors.js';
export type {
	Effort,
	Length,
	LoadFrom,
	PackCarton,
	PackDevice,
	PackMethod,
	PackProgress,
	PackStep,
	PaperConstants,
	RotationRule,
	Weight,
} from '../src/types.js';
export { PACK_DEFAULTS, type PackOptions } from './options.js';
export { pack, packDocument } from './pack.js';
export type { PackReport } from './report.js';
