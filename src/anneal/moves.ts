// The changes that the annealing tries: which items come out, and where each should look for a new place.

import type { CollisionScene } from '../collision/scene.js';
import type { Random } from '../math/random.js';
import { ANNEAL_CONFIG } from './config.js';
import { anywhere } from './holes.js';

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
		private readonly scene: CollisionScene,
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
		const { random, scene } = this;
		let item = random.pick(this.bySize);
		if (!scene.present[item]) return this.admit(item);
		// Moving an item that lies loose gains nothing by itself.
		const { perItem, most } = ANNEAL_CONFIG.tournament;
		for (let round = 0; round < Math.min(most, perItem * scene.problem.items.length); round++) {
			const rival = random.pick(this.bySize);
			if (scene.present[rival] && this.energies[rival] > this.energies[item]) item = rival;
		}
		if (mayLeave && random.next() < 0.2) return { out: [item], in: [] };
		const partner = random.next() < ANNEAL_CONFIG.swapShare ? this.partnerOf(item) : undefined;
		return partner === undefined
			? this.rebuild(item, 1 + random.below(ANNEAL_CONFIG.mostRemoved))
			: this.swap(item, partner);
	}

	/** Takes out an item and some near it, and puts them back, largest first. */
	private rebuild(item: number, count: number): Move {
		const { nearShare, nearReach, farReach } = ANNEAL_CONFIG;
		const out = this.nearest(item, count).sort((a, b) => this.rank[a] - this.rank[b]);
		const entries = out.map((each) => {
			if (this.random.next() < nearShare) return { item: each, from: this.scene.poseOf(each), reach: nearReach };
			return { item: each, from: this.scene.poseOf(each), reach: farReach };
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
		const from = anywhere(this.scene, this.random, item);
		return { out: [], in: [{ item, from, reach: ANNEAL_CONFIG.farReach }] };
	}

	private inPlaceOf(item: number, other: number): Move['in'][number] {
		const [x, y, z] = this.scene.poseOf(other);
		const from = Float64Array.of(x, y, z, ...this.scene.problem.items[item].base);
		return { item, from, reach: ANNEAL_CONFIG.nearReach };
	}

	/** A present item of about the same size that is no copy of this one. */
	private partnerOf(item: number): number | undefined {
		const { items } = this.scene.problem;
		const range = Math.max(2, ANNEAL_CONFIG.swapRange * this.bySize.length);
		for (let attempt = 0; attempt < 10; attempt++) {
			const other = this.bySize[this.rank[item] + Math.round(this.random.between(-range, range))];
			if (other === undefined || !this.scene.present[other]) continue;
			if (items[other].shape !== items[item].shape || items[other].radius !== items[item].radius) return other;
		}
		return undefined;
	}

	private nearest(item: number, count: number): number[] {
		if (count === 1) return [item];
		const pose = this.scene.poseOf(item);
		return this.scene
			.itemsNear(pose, 2 * this.scene.problem.items[item].radius, 1)
			.map((other) => ({ other, distance: this.scene.distanceTo(other, pose) * this.random.between(1, 1.5) }))
			.sort((a, b) => a.distance - b.distance)
			.slice(0, count)
			.map(({ other }) => other);
	}
}
