import { vector } from '../simd';

/** The numbers that the energy depends on. The engine writes them directly, in this order. */
@unmanaged
class Settings {
	/** Half the space open to items along each axis. The container is centred on the origin. */
	halfX: f64;
	halfY: f64;
	halfZ: f64;
	/** 1 for each side that the optimiser may change. */
	freeX: f64;
	freeY: f64;
	freeZ: f64;
	padding: f64;
	clearance: f64;
	/** Energy for each unit of the container's volume. */
	pressure: f64;
	/** No auto side should exceed both `maxAspect` times the cube root of the volume and `forcedSide`. */
	maxAspect: f64;
	forcedSide: f64;
	/** Extra distance that items keep from each other, and half of which they keep from the walls. */
	gap: f64;
	/** 1 to use exact contacts, whole hulls and all triangles in place of fields, outlines and proxies. */
	exact: f64;
	/** How far a pair may move before the samples cached for it are gathered again. */
	cacheReach: f64;
	/** How far a body may move in one run of the optimiser before it is pulled back. 0 for any distance. */
	trustRadius: f64;
	/** The force on each body, for each unit of its radius. It acts only with a `trustRadius`. */
	gravityX: f64;
	gravityY: f64;
	gravityZ: f64;
	/** The energy of a body of mean mass for each unit that its centre of mass is above the floor, with y up. */
	weight: f64;
	meanMass: f64;
	wallStiffness: f64;
	/** Parts thinner than twice this get a skin that makes up the difference, so that samples cannot skip them. */
	leastDepth: f64;
	/** Reaching the core of a thin part costs as much as this depth in a thick one, or passing through would be cheap. */
	fullDepth: f64;
	/** Parts with this half thickness or more are not thin. */
	thickDepth: f64;
	/** The direction in which all items must be able to leave, or zero. */
	upX: f64;
	upY: f64;
	upZ: f64;
	/** How much more than the gap an item keeps from another on its way out. */
	draft: f64;

	@inline
	get half(): v128 {
		return vector(f32(this.halfX), f32(this.halfY), f32(this.halfZ));
	}

	@inline
	get free(): v128 {
		return vector(f32(this.freeX), f32(this.freeY), f32(this.freeZ));
	}

	@inline
	get up(): v128 {
		return vector(f32(this.upX), f32(this.upY), f32(this.upZ));
	}

	@inline
	get hasWayOut(): bool {
		return v128.any_true(f32x4.abs(this.up));
	}

	@inline
	get gravity(): v128 {
		return vector(f32(this.gravityX), f32(this.gravityY), f32(this.gravityZ));
	}
}

export const settings = changetype<Settings>(memory.data(offsetof<Settings>(), 16));

export function settingsAddress(): usize {
	return changetype<usize>(settings);
}
