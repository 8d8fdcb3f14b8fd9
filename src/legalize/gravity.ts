import type { CollisionScene, Settings } from '../collision/scene.js';
import { dot, scale } from '../math/vector.js';
import { spacingIn } from '../model/container.js';
import { downOf, standing } from '../model/problem.js';
import { EXACT_CONFIG } from './config.js';

/** Gravity that is too weak to undo the pressure's work, but lets loose items find poses in which they stay. */
export function gravityIn({ problem, extent, presentItems }: CollisionScene, pressure: number): Settings {
	const down = downOf(standing(problem, extent));
	const spacing = spacingIn(extent, presentItems.length);
	const layers = Math.max(1, Math.abs(dot(extent, down)) / spacing) || 1;
	const [gravityX, gravityY, gravityZ] = scale(down, (EXACT_CONFIG.weight * pressure * spacing * spacing) / layers);
	return { gravityX, gravityY, gravityZ };
}
