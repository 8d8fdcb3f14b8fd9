// The changes that the annealing tries: which items come out, and where each should look for a new place.
import type { Random } from '../math/random.js';
import type { World } from '../problem/world.js';
import { SEARCH_CONFIG } from './config.js';
import { anywhere } from './reinsert.js';

export interface Move {
	out: number[];
	/** In order. `from` holds the centre of the search, and `reach` is in spacings. */
	in: { item: number; from: Float64Array; reach: number }[];
}

export class Moves {
	/** Each item's place in `bySize`. */
	private readonly rank: number[] = [];

	/** `bySize` holds the items to choose from, largest first. `energies` tells which bear the load. */
	constructor(
		private readonly world: World,
		private readonly random: Random,
		private readonly bySize: number[],
		private readonly energies: Float64Array,
	) {
		bySize.forEach((item, place) => {
			this.rank[item] = place;
		});
	}

	/** A move about a random item. If `mayLeave`, items may also leave and enter the container. */
	any(mayLeave: boolean): Move {
		const { random, world } = this;
		let item = random.pick(this.bySize);
		if (!world.present[item]) return this.admit(item);
		// Moving an item that lies loose gains nothing by itself.
		const { perItem, most } = SEARCH_CONFIG.rivals;
		for (let round = 0; round < Math.min(most, perItem * world.problem.items.length); round++) {
			const rival = random.pick(this.bySize);
			if (world.present[rival] && this.energies[rival] > this.energies[item]) item = rival;
		}
		if (mayLeave && random.next() < 0.2) return { out: [item], in: [] };
		const partner = random.next() < SEARCH_CONFIG.swapShare ? this.partnerOf(item) : undefined;
		return partner === undefined
			? this.rebuild(item, 1 + random.below(SEARCH_CONFIG.mostRemoved))
			: this.swap(item, partner);
	}

	/** Takes out an item and some near it, and puts them back, largest first. */
	private rebuild(item: number, count: number): Move {
		const { nearShare, nearReach, farReach } = SEARCH_CONFIG;
		const out = this.nearest(item, count).sort((a, b) => this.rank[a] - this.rank[b]);
		const entries = out.map((each) => {
			if (this.random.next() < nearShare) return { item: each, from: this.world.poseOf(each), reach: nearReach };
			return { item: each, from: this.world.poseOf(each), reach: farReach };
		});
		return { out, in: entries };
	}

	private swap(first: number, second: number): Move {
		const out = [first, second].sort((a, b) => this.rank[a] - this.rank[b]);
		return { out, in: [this.inPlaceOf(out[0], out[1]), this.inPlaceOf(out[1], out[0])] };
	}

	/** Brings in an absent item, into a hole or in place of one of about its size. */
	private admit(item: number): Move {
		const partner = this.random.next() < 0.5 ? this.partnerOf(item) : undefined;
		if (partner !== undefined) return { out: [partner], in: [this.inPlaceOf(item, partner)] };
		const from = anywhere(this.world, this.random, item);
		return { out: [], in: [{ item, from, reach: SEARCH_CONFIG.farReach }] };
	}

	private inPlaceOf(item: number, other: number): Move['in'][number] {
		const [x, y, z] = this.world.poseOf(other);
		const from = Float64Array.of(x, y, z, ...this.world.problem.items[item].base);
		return { item, from, reach: SEARCH_CONFIG.nearReach };
	}

	/** A present item of about the same size that is no copy of this one. */
	private partnerOf(item: number): number | undefined {
		const { items } = this.world.problem;
		const range = Math.max(2, SEARCH_CONFIG.swapRange * this.bySize.length);
		for (let attempt = 0; attempt < 10; attempt++) {
			const other = this.bySize[this.rank[item] + Math.round(this.random.between(-range, range))];
			if (other === undefined || !this.world.present[other]) continue;
			if (items[other].shape !== items[item].shape || items[other].radius !== items[item].radius) return other;
		}
		return undefined;
	}

	private nearest(item: number, count: number): number[] {
		if (count === 1) return [item];
		const pose = this.world.poseOf(item);
		return this.world
			.itemsNear(pose, 2 * this.world.problem.items[item].radius, 1)
			.map((other) => ({ other, distance: this.world.distanceTo(other, pose) * this.random.between(1, 1.5) }))
			.sort((a, b) => a.distance - b.distance)
			.slice(0, count)
			.map(({ other }) => other);
	}
}
