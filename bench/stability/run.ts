// Counts the items that do not stay put under gravity: npx tsx bench/stability/run.ts PACKED.glb...
import { type Node, NodeIO } from '@gltf-transform/core';
import { inScene, itemsOf } from '../read-items.js';
import { travels } from './simulate.js';

/** An item has moved if it travels more than this share of its size. */
const MOVED = 0.05;

const markOf = (node: Node): { container?: { size: number[] }; item?: number } => node.getExtras().pack ?? {};

for (const file of process.argv.slice(2)) {
	const nodes = (await new NodeIO().read(file)).getRoot().listNodes();
	const containers = nodes.flatMap((node) => markOf(node).container ?? []);
	const items = nodes.filter((node) => markOf(node).item !== undefined);
	if (containers.length !== 1 || !items.every((node) => node.getMesh())) {
		throw new Error(`${file} must have one container, and one mesh node for each item.`);
	}
	const moved = (await travels(itemsOf(items).map(inScene), containers[0].size)).filter(
		(travel) => travel > MOVED,
	).length;
	console.log(`${file}: ${moved} of ${items.length} items moved (${((100 * moved) / items.length).toFixed(1)}%)`);
}
