import { isClosed } from './container.js';
import type { Layout } from './layout.js';
import { bySize, type Problem } from './problem.js';
import { roomVolume } from './site.js';

/** Each class of size, in which volumes differ by up to `ratio`, is offered this many times what the container holds. */
const SHORTLIST = { ratio: 3, surplus: 1.5 };

/** The items worth offering, in their order: all, unless a closed container could hold only a small part of them. */
export function shortlist(problem: Problem, given?: Layout): number[] {
	const { items, container } = problem;
	if (!isClosed(container)) return [...items.keys()];
	const classes: number[][] = [];
	const copies = new Map<number, number>();
	const copyNumber: number[] = [];
	let least = Infinity;
	for (const item of bySize(problem)) {
		const { kind, hullVolume } = items[item];
		if (hullVolume < least) {
			classes.push([]);
			least = hullVolume / SHORTLIST.ratio;
		}
		classes[classes.length - 1].push(item);
		copyNumber[item] = copies.get(kind) ?? 0;
		copies.set(kind, copyNumber[item] + 1);
	}
	const dropped = new Set<number>();
	for (const members of classes) {
		let room = SHORTLIST.surplus * roomVolume(container);
		// One of each kind goes before a second of any.
		for (const item of members.sort((a, b) => copyNumber[a] - copyNumber[b])) {
			if (room < 0 && items[item].solidVolume > 0 && !given?.present[item]) dropped.add(item);
			room -= items[item].solidVolume;
		}
	}
	return [...items.keys()].filter((item) => !dropped.has(item));
}
