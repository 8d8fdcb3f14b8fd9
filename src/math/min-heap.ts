/** A binary heap that gives up its entries from the lowest `key`. */
export class MinHeap<Entry extends { key: number }> {
	private readonly entries: Entry[] = [];

	push(entry: Entry): void {
		const { entries } = this;
		let at = entries.length;
		for (; at > 0 && entries[(at - 1) >> 1].key > entry.key; at = (at - 1) >> 1) entries[at] = entries[(at - 1) >> 1];
		entries[at] = entry;
	}

	pop(): Entry | undefined {
		const { entries } = this;
		const lowest = entries[0];
		const last = entries.pop();
		if (!last || !entries.length) return last;
		let at = 0;
		for (let child = 1; child < entries.length; at = child, child = 2 * at + 1) {
			if (child + 1 < entries.length && entries[child + 1].key < entries[child].key) child++;
			if (entries[child].key >= last.key) break;
			entries[at] = entries[child];
		}
		entries[at] = last;
		return lowest;
	}
}
