import type { Width } from '../config.js';
import { chainSource } from './chain.js';
import { commonSource } from './common.js';
import { dataSource } from './data.js';
import { energySource } from './energy.js';
import { freeSpaceSource } from './free-space.js';
import { holesSource } from './holes.js';
import { movesSource } from './moves.js';
import { nearPairsSource } from './near-pairs.js';
import { relaxSource } from './relax.js';
import { reviewSource } from './review.js';

/** The WGSL module for a number of items. Its entry points are `load`, `advance` and `measure`. */
export const shaderSource = (items: number, width: Width): string =>
	[
		dataSource(items, width),
		commonSource,
		nearPairsSource,
		energySource,
		relaxSource,
		freeSpaceSource,
		holesSource(width),
		movesSource,
		reviewSource,
		chainSource,
	].join('');
