// The changes that the annealing tries. Most are ruin and recreate (Schrimpf et al., 2000): a few neighbouring items
// come out, and each looks for a new place.
import type { CollisionScene } from '../collision/scene.js';
import type { Random } from '../math/random.js';
import { isClosed } from '../model/container.js';
import { ANNEAL_CONFIG } from './config.js';
import { anywhere, type Placement } from './holes.js';

export interface Move {
	out: number[];
	/** In order. */
	in: Placement[];
}

/** In a closed container, this share of the moves only takes an item out. */
const LEAVING_SHARE = 0.2;

export class Moves {
	/** Each item's place in `bySize`. */
	private readonly rank: number[] = [];

	/** `bySize` holds the items that take part, largest first. `energies` tells how hard each is pressed. */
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

	/** A move about one of `sources`. */
	about(sources: number[]): Move {
		const { random, scene } = this;
		let item = random.pick(sources);
		if (!scene.present[item]) return this.enter(item);
		// Moving an item that lies loose gains nothing by itself.
		for (let round = 0; round < Math.min(10, ANNEAL_CONFIG.tournament * this.rank.length); round++) {
			const other = random.pick(sources);
			if (scene.present[other] && this.energies[other] > this.energies[item]) item = other;
		}
		if (isClosed(scene.problem.container) && random.next() < LEAVING_SHARE) return { out: [item], in: [] };
		const partner = random.next() < ANNEAL_CONFIG.swapShare ? this.partnerOf(item) : undefined;
		return partner === undefined
			? this.rebuild(item, 1 + random.below(ANNEAL_CONFIG.mostRemoved))
			: this.swap(item, partner);
	}

	/** Takes out an item and some near it, and puts them back, largest first. */
	private rebuild(item: number, count: number): Move {
		const { nearShare, nearReach, farReach } = ANNEAL_CONFIG;
		const out = this.nearest(item, count).sort((a, b) => this.rank[a] - this.rank[b]);
		const reachOf = (): number => (this.random.next() < nearShare ? nearReach : farReach);
		return { out, in: out.map((each) => ({ item: each, from: this.scene.poseOf(each), reach: reachOf() })) };
	}

	private swap(first: number, second: number): Move {
		const out = [first, second].sort((a, b) => this.rank[a] - this.rank[b]);
		return { out, in: [this.inPlaceOf(out[0], out[1]), this.inPlaceOf(out[1], out[0])] };
	}

	/** Brings in an absent item, into a hole or in place of one of about its size. */
	private enter(item: number): Move {
		const partner = this.random.next() < 0.5 ? this.partnerOf(item) : undefined;
		if (partner !== undefined) return { out: [partner], in: [this.inPlaceOf(item, partner)] };
		return { out: [], in: [{ ...anywhere(this.scene, this.random, item), reach: ANNEAL_CONFIG.farReach }] };
	}

	private inPlaceOf(item: number, other: number): Placement {
		return { item, from: this.scene.poseOf(other), reach: ANNEAL_CONFIG.nearReach };
	}

	/** A present item of about the same size that is no copy of this one. */
	private partnerOf(item: number): number | undefined {
		const { items } = this.scene.problem;
		const range = Math.max(2, ANNEAL_CONFIG.swapRange * this.bySize.length);
		for (let attempt = 0; attempt < 10; attempt++) {
			const other = this.bySize[this.rank[item] + Math.round(this.random.between(-range, range))];
			if (other !== undefined && this.scene.present[other] && items[other].kind !== items[item].kind) return other;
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
