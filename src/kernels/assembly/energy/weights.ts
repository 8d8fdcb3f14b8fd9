// Guided local search, after sparrow (Gardeyn et al., arXiv 2509.13329): overlaps that persist grow dearer.
import { spend } from '../runtime';
import { bodyAt, bodyCount } from '../scene/bodies';
import { listedPair, listings, pairCount } from '../scene/near-pairs';
import { filterPairs, Pair } from '../scene/pairs';

let keptShare: f32 = 0;

function decay(pair: Pair): bool {
	pair.weight = 1 + (pair.weight - 1) * keptShare;
	return pair.listedAt === listings || pair.weight > 1.01;
}

/** Moves every weight toward 1, keeping `share` of its excess. Forgets distant pairs that have none left. */
export function decayWeights(share: f32): void {
	keptShare = share;
	filterPairs(decay);
	for (let index = 0; index < bodyCount; index++) bodyAt(index).wallWeight = 1 + (bodyAt(index).wallWeight - 1) * share;
	spend(400 * bodyCount);
}

// @inline
function growth(energy: f32, worst: f32, least: f32, most: f32): f32 {
	return energy > 0 ? least + (most - least) * sqrt<f32>(energy / worst) : 1;
}

/** Multiplies the weight of each overlap in the last evaluation by `least` to `most`, the deepest by the most. */
export function raiseWeights(least: f32, most: f32): void {
	let worst: f32 = 0;
	for (let slot = 0; slot < pairCount(); slot++) worst = max(worst, listedPair(slot).energy);
	for (let index = 0; index < bodyCount; index++) {
		if (bodyAt(index).present) worst = max(worst, bodyAt(index).wallEnergy);
	}
	for (let slot = 0; slot < pairCount(); slot++) {
		const pair = listedPair(slot);
		pair.weight = min<f32>(pair.weight * growth(pair.energy, worst, least, most), 1e4);
	}
	for (let index = 0; index < bodyCount; index++) {
		const body = bodyAt(index);
		if (body.present) body.wallWeight = min<f32>(body.wallWeight * growth(body.wallEnergy, worst, least, most), 1e4);
	}
}

/** Writes each body's weighted share in the last evaluation to `out`, as f64. */
export function readBodyEnergies(out: usize): void {
	for (let index = 0; index < bodyCount; index++) {
		const body = bodyAt(index);
		store<f64>(out + 8 * index, body.present ? body.wallEnergy * body.wallWeight : 0);
	}
	for (let slot = 0; slot < pairCount(); slot++) {
		const pair = listedPair(slot);
		const energy = f64(pair.energy * pair.weight);
		store<f64>(out + 8 * pair.a.index, load<f64>(out + 8 * pair.a.index) + energy);
		store<f64>(out + 8 * pair.b.index, load<f64>(out + 8 * pair.b.index) + energy);
	}
}

export function energyOfPair(slot: i32): f32 {
	return listedPair(slot).energy;
}
