export { PackError, type PackErrorCode } from './errors.js';
export type { Quat } from './math/quaternion.js';
export type { Vec3 } from './math/vector.js';
export { packMeshes } from './pack-meshes.js';
export type * from './types.js';
