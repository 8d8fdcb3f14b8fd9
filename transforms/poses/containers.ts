import type { Draft } from '../asset/draft.js';
import { extrasWith } from '../asset/marks.js';
import type { OldContainers } from '../containers/old-containers.js';
import { NO_TRANSFORM } from '../matrix.js';
import type { ModelledContainer } from '../models/engine-models.js';

export const containerName = (index: number): string => (index ? `Container ${index + 1}` : 'Container');

export const isContainerName = (name: string): boolean => /^Container( \d+)?$/.test(name);

/** Takes the containers of earlier packings out of the scene. Returns the nodes that are free to be used again. */
export function removeContainers(draft: Draft, { edits, holders }: OldContainers): number[] {
	for (const [node, edit] of edits) draft.edit(node, edit);
	const isEmptied = (node: number): boolean => edits.get(node)?.box === null && !draft.nodes[node].children.length;
	return holders.filter((node) => {
		for (const child of draft.nodes[node].children.filter(isEmptied)) draft.replace(child);
		// One that has been given children stays as their parent, but is a container no longer.
		if (draft.nodes[node].children.length) return false;
		draft.replace(node);
		return true;
	});
}

/** Adds a node for each container, under `parent` or else at the root of the scene. Spare nodes are used first. */
export function writeContainers(
	draft: Draft,
	containers: readonly ModelledContainer[],
	spare: readonly number[],
	parent: number | undefined,
): void {
	const nodes = containers.map(({ size, position, rotation = NO_TRANSFORM.rotation, model }, index) => {
		const node = spare[index] ?? draft.add();
		draft.edit(node, {
			name: containerName(index),
			transform: { ...NO_TRANSFORM, translation: position, rotation },
			extras: extrasWith(draft.nodes[node], { container: { size: [...size] } }),
			// A vessel or a volume is its own picture.
			box: model ? null : size,
		});
		return node;
	});
	if (parent === undefined) draft.edits.roots = [...draft.edits.roots, ...nodes];
	else draft.edit(parent, { children: [...draft.nodes[parent].children, ...nodes] });
}
