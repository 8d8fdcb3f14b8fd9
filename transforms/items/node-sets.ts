/** Sets of nodes that can be joined (union-find). Every node starts in a set of its own. */
export class NodeSets {
	private readonly links = new Map<number, number>();

	/** The node that stands for the whole set. */
	find(node: number): number {
		let at = node;
		for (let next = this.links.get(at); next !== undefined; next = this.links.get(at)) {
			const further = this.links.get(next) ?? next;
			this.links.set(at, further);
			at = further;
		}
		return at;
	}

	join(a: number, b: number | undefined): void {
		if (b !== undefined && this.find(a) !== this.find(b)) this.links.set(this.find(b), this.find(a));
	}

	/** The given nodes, sorted into their sets. Sets and their members are in order of first appearance. */
	partition(nodes: Iterable<number>): Map<number, number[]> {
		const sets = new Map<number, number[]>();
		for (const node of nodes) {
			const key = this.find(node);
			if (!sets.get(key)?.push(node)) sets.set(key, [node]);
		}
		return sets;
	}
}
