// Water runs out at the lowest point of a rim, but things that stand do not. A vessel with a dip in its rim, or a wide
// hole below it, is filled for as far up as it has walls most of the way round.
import type { Lattice } from './grid.js';

const LEAST_WALL = 0.55;
/** As the lattice numbers them. */
const [UP, LEVEL_WAYS] = [2, [0, 1, 4, 5]];

/** The nodes above a basin's own that it holds too. */
export function aboveDips({ grid, joins, steps, size }: Lattice, basin: Int32Array, isOpen: Uint8Array): number[] {
	const [nx, ny] = grid.counts;
	const layerOf = (node: number): number => Math.floor(node / nx) % ny;
	const level = basin.reduce((most, node) => Math.max(most, layerOf(node)), 0);
	const isTaken = new Uint8Array(size);
	const beyond = (nodes: number[], ways: number[]): number[] =>
		ways.flatMap((way) =>
			nodes.flatMap((node) => {
				const next = node + steps[way];
				if (!(joins[node] & (1 << way)) || !isOpen[next] || isTaken[next]) return [];
				isTaken[next] = 1;
				return next;
			}),
		);
	const added: number[][] = [];
	for (let layer = [...basin.filter((node) => layerOf(node) === level)]; ; added.push(layer)) {
		const over = beyond(layer, [UP]);
		// Walls may lean outward.
		layer = over.concat(beyond(over, LEVEL_WAYS));
		let [walls, gaps] = [0, 0];
		for (const node of layer) {
			for (const way of LEVEL_WAYS) {
				if (!(joins[node] & (1 << way))) walls++;
				else if (!isTaken[node + steps[way]]) gaps++;
			}
		}
		if (!(walls > LEAST_WALL * (walls + gaps))) return added.flat();
	}
}
