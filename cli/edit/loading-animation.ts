import type { GLTF } from '@gltf-transform/core';
import type { AssetEdits } from '../../transforms/asset/asset.js';
import { isLoadingAnimation, loadingAnimationHead } from '../../transforms/asset/marks.js';
import type { GltfJson } from '../gltf-file.js';
import type { AccessorStore } from './accessor-store.js';

/** Removes the loading animation of an earlier packing of these nodes, and adds the new one if there is any. */
export function writeLoadingAnimation(json: GltfJson, store: AccessorStore, edits: AssetEdits): void {
	const { loading = [] } = edits;
	const isStale = ({ extras, channels = [] }: GLTF.IAnimation): boolean =>
		isLoadingAnimation(extras) && channels.some(({ target }) => edits.nodes.has(target.node ?? -1));
	const stale = json.animations?.find(isStale);
	if (!stale && !loading.length) return;

	const animations = json.animations?.filter((animation) => !isStale(animation)) ?? [];
	const samplers = loading.map(({ times, values, interpolation }, k) => {
		const old = stale?.samplers?.[k];
		const span = { min: [times[0]], max: [times[times.length - 1]] };
		const input = store.store(times, { type: 'SCALAR', ...span }, old?.input);
		return { input, interpolation, output: store.store(values, { type: 'VEC3' }, old?.output) };
	});
	const channels = loading.map(({ node, path }, sampler) => ({ sampler, target: { node, path } }));
	if (loading.length) animations.push({ ...loadingAnimationHead(), samplers, channels });
	json.animations = animations.length ? animations : undefined;
}
