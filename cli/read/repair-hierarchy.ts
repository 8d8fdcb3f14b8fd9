import { describe, listSome } from '../../transforms/wording.js';
import { type GltfJson, invalid, type Warn } from '../gltf-file.js';

/**
 * Makes sure that the nodes form trees. glTF forbids a node with several parents, but such files exist: three.js and
 * glTF-Transform show the node under the last one, so the other links are dropped.
 */
export function repairHierarchy({ nodes = [], scenes = [] }: GltfJson, warn: Warn): void {
	const place = (node: number): string => describe('node', node, String(nodes[node].name ?? ''));
	const looped = nodeInCycle(nodes.map(({ children = [] }) => children));
	if (looped !== undefined) invalid(`${place(looped)} is its own ancestor: the nodes form a cycle`);

	const parents = new Map<number, number>();
	const contested = new Set<number>();
	for (const [index, { children = [] }] of nodes.entries()) {
		for (const child of children) {
			if (parents.has(child)) contested.add(child);
			parents.set(child, index);
		}
	}
	for (const [index, node] of nodes.entries()) {
		if (!node.children?.some((child) => contested.has(child))) continue;
		node.children = [...new Set(node.children)].filter((child) => parents.get(child) === index);
		if (!node.children.length) delete node.children;
	}
	if (contested.size) {
		warn(`A node may have only one parent. Only the last is kept for ${listSome([...contested].map(place))}.`);
	}

	for (const [index, scene] of scenes.entries()) {
		if (scene.nodes) scene.nodes = [...new Set(scene.nodes)];
		const child = scene.nodes?.find((node) => parents.has(node));
		if (child === undefined) continue;
		const parent = place(parents.get(child) as number);
		invalid(`${place(child)} is both a root of scene ${index} and a child of ${parent}, which glTF forbids`);
	}
}

/** A depth-first search that keeps its own stack, since the nesting may be of any depth. */
function nodeInCycle(children: readonly (readonly number[])[]): number | undefined {
	const states: ('open' | 'done' | undefined)[] = new Array(children.length);
	const stack = [...children.keys()].reverse();
	for (let node = stack.at(-1); node !== undefined; node = stack.at(-1)) {
		if (states[node]) {
			states[node] = 'done';
			stack.pop();
			continue;
		}
		states[node] = 'open';
		for (const child of children[node]) {
			if (states[child] === 'open') return child;
			if (!states[child]) stack.push(child);
		}
	}
	return undefined;
}
