import type { Document, Node, Property } from '@gltf-transform/core';
import type { AssetEdits } from '../asset/asset.js';
import { isLoadingAnimation, loadingAnimationHead } from '../asset/marks.js';
import { addAccessor, disposeUnused } from './properties.js';

/** Removes the loading animation of an earlier packing of these nodes, and adds the new one if there is any. */
export function writeLoadingAnimation(document: Document, nodes: readonly Node[], edits: AssetEdits): void {
	const edited = new Set<Property | null>([...edits.nodes.keys()].map((node) => nodes[node]));
	for (const animation of document.getRoot().listAnimations()) {
		const [channels, samplers] = [animation.listChannels(), animation.listSamplers()];
		if (!isLoadingAnimation(animation.getExtras())) continue;
		if (!channels.some((channel) => edited.has(channel.getTargetNode()))) continue;
		const accessors = samplers.flatMap((sampler) => [sampler.getInput(), sampler.getOutput()]);
		for (const property of [animation, ...channels, ...samplers]) property.dispose();
		disposeUnused(accessors);
	}

	if (!edits.loading?.length) return;
	const { name, extras } = loadingAnimationHead();
	const animation = document.createAnimation(name).setExtras(extras);
	for (const { node, path, interpolation, times, values } of edits.loading) {
		const sampler = document
			.createAnimationSampler()
			.setInterpolation(interpolation)
			.setInput(addAccessor(document, 'SCALAR', times))
			.setOutput(addAccessor(document, 'VEC3', values));
		const channel = document.createAnimationChannel().setTargetNode(nodes[node]).setTargetPath(path);
		animation.addSampler(sampler).addChannel(channel.setSampler(sampler));
	}
}
