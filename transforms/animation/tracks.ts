import { add, subtract } from '../../src/math/vector.js';
import type { AnimationTrack } from '../asset/asset.js';
import type { Draft } from '../asset/draft.js';
import { inverse, type Matrix, transformVector } from '../matrix.js';
import type { ModelledContainer } from '../models/engine-models.js';
import { type Leg, offsetAt, timelineOf } from './timeline.js';

/** A node that moves differently from its parent. */
export interface Carrier {
	node: number;
	/** The items that it and its parent move with. Undefined for what stays in place. */
	item: number | undefined;
	parentItem: number | undefined;
	/** The parent's world matrix, once packed. */
	base: Matrix;
}

/** The loading sequence as animation tracks. Every one ends at its node's rest pose. */
export function loadingTracks(
	draft: Draft,
	carriers: readonly Carrier[],
	containers: readonly ModelledContainer[],
): AnimationTrack[] {
	const { legs, duration } = timelineOf(containers);
	const legsOf = (item: number | undefined): Leg[] => legs.get(item ?? -1) ?? [];
	const carriesOthers = new Set(carriers.map(({ parentItem }) => parentItem));

	return carriers.flatMap(({ node, item, parentItem, base }): AnimationTrack[] => {
		const [own, inherited] = [legsOf(item), legsOf(parentItem)];
		if (!own.length && !inherited.length) return [];
		const { translation, scale } = draft.nodes[node].transform;
		const moments = [...own, ...inherited].flatMap(({ start, end }) => [start, end]);
		const times = [...new Set([0, ...moments, duration])].sort((a, b) => a - b);
		const intoParent = inverse(base);
		const places = times.flatMap((time) =>
			add(translation, transformVector(intoParent, subtract(offsetAt(own, time), offsetAt(inherited, time)))),
		);
		const tracks = [track(node, 'translation', times, places)];
		// Core glTF has no visibility, so an item waits at no size. That would hide any other item under its node too.
		if (own[0]?.start > 0 && !carriesOthers.has(item)) {
			tracks.push(track(node, 'scale', [0, own[0].start], [0, 0, 0, ...scale]));
		}
		return tracks;
	});
}

function track(node: number, path: AnimationTrack['path'], times: number[], values: number[]): AnimationTrack {
	const interpolation = path === 'scale' ? 'STEP' : 'LINEAR';
	return { node, path, interpolation, times: Float32Array.from(times), values: Float32Array.from(values) };
}
