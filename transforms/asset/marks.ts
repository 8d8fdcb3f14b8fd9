import type { AssetNode } from './asset.js';

/** A node's `extras.pack`. It comes from the file, so no value can be taken on trust. */
export type Mark = Partial<
	Record<
		| 'item'
		| 'unplaced'
		| 'container'
		| 'wrapper'
		| 'rotation'
		| 'up'
		| 'weight'
		| 'maxLoad'
		| 'copies'
		| 'exclude'
		| 'role'
		| 'loading',
		unknown
	>
> &
	Partial<Record<'sku' | 'standIn' | 'shipsAlone' | 'source', unknown>>;

export function isRecord(value: unknown): value is Record<string, unknown> {
	return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function markOf({ extras }: Pick<AssetNode, 'extras'>): Mark {
	return isRecord(extras) && isRecord(extras.pack) ? extras.pack : {};
}

/** False if `extras` or `extras.pack` holds something that a mark would overwrite, such as a string. */
export function canBeMarked({ extras }: AssetNode): boolean {
	return extras === undefined || (isRecord(extras) && (extras.pack === undefined || isRecord(extras.pack)));
}

/** The node's extras with its mark changed. An undefined value removes its key. */
export function extrasWith(node: AssetNode, change: Mark): Record<string, unknown> {
	const entries = Object.entries({ ...markOf(node), ...change }).filter(([, value]) => value !== undefined);
	const extras: Record<string, unknown> = { ...(node.extras as object), pack: Object.fromEntries(entries) };
	if (!entries.length) delete extras.pack;
	return extras;
}

export const isContainer = (node: AssetNode): boolean => isRecord(markOf(node).container);

/** A container whose mesh someone replaced. It is theirs, so it is kept, but it is no item. */
export const wasContainer = (node: AssetNode): boolean => markOf(node).container === false;

/** Whether an earlier packing inserted the node to hold a pose, and nobody has given it another job since. */
export function isWrapper(node: AssetNode): boolean {
	return markOf(node).wrapper === true && node.children.length === 1 && node.mesh === undefined && !node.driven?.length;
}

/** The node itself, or if it is a wrapper the one that it was inserted for. */
export function unwrapped(nodes: readonly AssetNode[], node: number): number {
	let inner = node;
	while (isWrapper(nodes[inner])) inner = nodes[inner].children[0];
	return inner;
}

/** The name and mark of the animation that `animate` adds. */
export const loadingAnimationHead = (): { name: string; extras: Record<string, unknown> } => ({
	name: 'Loading',
	extras: { pack: { loading: true } },
});

/** Such an animation is replaced by the next packing, so it does not count as driving its nodes. */
export const isLoadingAnimation = (extras: unknown): boolean => markOf({ extras }).loading === true;
