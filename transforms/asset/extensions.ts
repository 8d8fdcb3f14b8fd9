// The extensions that have a say in how a node may move.

export const LEVELS_OF_DETAIL = 'MSFT_lod';
export const INTERACTIVITY = 'KHR_interactivity';
export const SINGLE_ROOT = 'GODOT_single_root';
export const OMI_BODY = 'OMI_physics_body';
export const OMI_JOINT = 'OMI_physics_joint';
export const OMI_SHAPE = 'OMI_physics_shape';
export const KHR_BODIES = 'KHR_physics_rigid_bodies';

/** On a node, these give it a body or a collider. The last two are there only in older files. */
export const PHYSICS = [OMI_BODY, KHR_BODIES, OMI_SHAPE, 'OMI_collider'];

/** Besides those above: they describe the node in its own frame, or have no place in space. */
const HARMLESS = /^(KHR_(node_|lights_|xmp)|EXT_(lights_|mesh_gpu_instancing|instance_features|structural_metadata))/;

export const isUnknownOnNode = (name: string): boolean =>
	!HARMLESS.test(name) && ![LEVELS_OF_DETAIL, OMI_JOINT, ...PHYSICS].includes(name);

export const WHOLE_TRANSFORM = ['translation', 'rotation', 'scale'];
