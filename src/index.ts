export { PackError, type PackErrorCode } from './api/errors.js';
export { boxMesh, cylinderMesh } from './api/plain-shapes.js';
export type * from './api/types.js';
export type { Quat } from './math/quaternion.js';
export type { Vec3 } from './math/vector.js';
export { packMeshes } from './pack-meshes.js';
export { createPacker, type MeshPacker, type PackerOptions } from './packer.js';
