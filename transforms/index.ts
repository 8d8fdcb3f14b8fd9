export { PackError, type PackErrorCode } from '../src/api/errors.js';
export { boxMesh, cylinderMesh } from '../src/api/plain-shapes.js';
export type {
	Copies,
	Effort,
	Length,
	LengthUnit,
	LoadFrom,
	PackCarton,
	PackDevice,
	PackMethod,
	PackProgress,
	PackRate,
	PackStep,
	PaperConstants,
	RotationRule,
	Weight,
} from '../src/api/types.js';
export type { PackerOptions } from '../src/packer.js';
export { PACK_DEFAULTS, type PackOptions } from './options.js';
export { pack, packDocument } from './pack.js';
export { createPacker, type Packer } from './packer.js';
export type { PackReport } from './report.js';
