import type { PackContainer } from '../../src/api/types.js';
import type { Draft } from '../asset/draft.js';
import { extrasWith, isContainer } from '../asset/marks.js';
import { NO_TRANSFORM } from '../matrix.js';

export const containerName = (index: number): string => (index ? `Container ${index + 1}` : 'Container');

/** Adds a node for each container at the root of the scene. Those of an earlier packing are used again. */
export function writeContainers(draft: Draft, containers: readonly PackContainer[]): void {
	const spare: number[] = [];
	for (const node of draft.walk().filter((each) => isContainer(draft.nodes[each]))) {
		const old = draft.nodes[node];
		// One that has been given children stays as their parent, but is a container no longer.
		if (!old.children.length) draft.replace(node);
		if (!old.children.length && spare.length < containers.length) spare.push(node);
		else draft.edit(node, { box: null, extras: extrasWith(old, { container: undefined }) });
	}
	for (const [index, { size, position }] of containers.entries()) {
		const node = spare[index] ?? draft.add();
		draft.edit(node, {
			name: containerName(index),
			transform: { ...NO_TRANSFORM, translation: position },
			extras: extrasWith(draft.nodes[node], { container: { size: [...size] } }),
			box: size,
		});
		draft.edits.roots.push(node);
	}
}
