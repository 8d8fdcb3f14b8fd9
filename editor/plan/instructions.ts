// The words for one step: where its items go, how they lie, and what to mind.
import { basisOf } from '../../src/math/quaternion.js';
import { scale, type Vec3 } from '../../src/math/vector.js';
import type { PackReport } from '../../transforms/report.js';
import { listSome } from '../../transforms/wording.js';
import { weightText } from '../figures.js';
import { ALONG, hasTop, sizeOf, topOf } from './bounds.js';
import type { Move } from './moves.js';
import { placeOf } from './places.js';

export interface Instruction {
	/** Such as `3 × Tea`. */
	what: string;
	sku: string | undefined;
	how: string;
	caution: string | undefined;
}

/** A direction counts as going along an axis if this much of it does. */
const LEAST_COMPONENT = 0.25;
const HEADINGS = [
	['to the left', 'to the right'],
	['down', 'up'],
	['to the back', 'to the front'],
];
/** A side is the long one if it is this many times the other. */
const LONGER = 1.15;

const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}.`;
const sentences = (texts: (string | false | undefined)[]): string =>
	texts.flatMap((text) => (text ? sentence(text) : [])).join(' ');

export function instructionOf(moves: readonly Move[], index: number, report: PackReport): Instruction {
	const move = moves[index];
	const { form, kind, direction } = move;
	const items = move.items.map((id) => report.items[id]);
	const isOne = form !== undefined || items.length === 1;
	// Reports of version 0.1.0 do not say where items lie.
	const isPlaced = kind === 'load' && move.boxes.length > 0;
	const isDrop = isPlaced && isOne && direction[1] < -0.999;
	return {
		what: form
			? `${items.length} × ${report.items[items[0].copyOf ?? items[0].id].name}`
			: listSome(items.map(({ name }) => name)),
		sku: isOne && items[0].sku !== items[0].name ? items[0].sku : undefined,
		how: sentences([
			!isDrop && wayIn(move, report),
			isPlaced && `${form ? `in a ${form} ` : ''}${placeOf(moves, index, report)}`,
			isPlaced && isOne && postureOf(move, report),
		]),
		caution: cautionOf(move.items, report, move.holdUntil),
	};
}

export function cautionOf(ids: readonly number[], report: PackReport, holdUntil?: number): string | undefined {
	const most = ids.reduce((least, id) => Math.min(least, report.items[id].maxLoad ?? Infinity), Infinity);
	const cautions = sentences([
		most === 0 && 'fragile: nothing on top',
		most > 0 && most < Infinity && `at most ${weightText(most, report.listUnits)} on top`,
		holdUntil !== undefined && `hold in place until step ${holdUntil + 1} is in`,
		ids.some((id) => report.unstable?.includes(id)) && 'may tip or slide: wedge it with filling',
	]);
	return cautions || undefined;
}

function headingsOf(direction: Vec3, axes: number[]): string {
	return axes
		.filter((axis) => Math.abs(direction[axis]) >= LEAST_COMPONENT)
		.map((axis) => HEADINGS[axis][direction[axis] > 0 ? 1 : 0])
		.join(' and ');
}

function wayIn({ items, direction, kind, container, form }: Move, report: PackReport): string {
	if (kind === 'start group') return 'hold outside, to start a group';
	const isStraight = Math.max(...direction.map(Math.abs)) > 0.999;
	const way = `${isStraight ? 'straight' : 'at a slant,'} ${headingsOf(direction, [1, 0, 2])}`;
	if (kind === 'add to group') return `add to the group, ${way}`;
	const isGroup = items.length > 1 && !form;
	if (report.containers[container].model?.role === 'vessel' && isStraight && Math.abs(direction[1]) < LEAST_COMPONENT) {
		const side = headingsOf(scale(direction, -1), [0, 2]).replace('to', 'from');
		return `slide in ${isGroup ? 'together ' : ''}${side}`;
	}
	return isGroup ? `put in together, ${way}` : `put in ${way}`;
}

/** Lying or standing, which way up, and which way round. Empty for a plain cube. */
function postureOf({ items, boxes }: Move, report: PackReport): string {
	const item = report.items[items[0]];
	const [width, height, depth] = sizeOf(boxes[0]);
	const [short, long] = [Math.min(width, depth), Math.max(width, depth)];
	const top = topOf(item);
	const isLevel = Math.abs(top[1]) > ALONG;
	const isOnSide = Math.abs(top[1]) < LEAST_COMPONENT;
	const isSquare = basisOf(item.rotation).every((axis) => axis.some((part) => Math.abs(part) > ALONG));
	const ways = new Set(boxes.map(sizeOf).map(([x, , z]) => x > z));
	const along = ways.size > 1 ? 'turned as shown' : `long side ${width > depth ? 'left to right' : 'front to back'}`;
	const turn = long > LONGER * short && along;

	let words: (string | false)[];
	if (hasTop(item)) {
		const stance = height * LONGER < short ? 'lying flat' : height * LONGER < long ? 'lying' : 'standing';
		const heading = `its top ${headingsOf(top, isOnSide ? [0, 2] : [1, 0, 2])}`;
		if (isLevel) words = [stance, top[1] < 0 ? 'upside down' : item.up ? 'this side up' : 'right way up', turn];
		else words = [isOnSide ? `${stance} on its side` : 'tilted', heading];
	} else if (item.standIn === 'cylinder') {
		const axis = Math.abs(top[0]) > ALONG ? 'left to right' : Math.abs(top[2]) > ALONG ? 'front to back' : 'as shown';
		words = [isLevel ? 'on a round end' : isOnSide ? `lying on its side, ends ${axis}` : 'at a slant, as shown'];
	} else if (!isSquare) words = ['at a slant, as shown'];
	else if (Math.max(height, long) <= 1.01 * Math.min(height, short)) words = [];
	else
		words = [
			height <= 1.01 * short ? 'lying flat' : 1.01 * height < long ? 'standing on its long edge' : 'standing on end',
			turn,
		];
	return words.filter(Boolean).join(', ');
}
