// What makes a container more than an empty box: a place in the scene, and bodies that stay where they are.
import { type Bounds, middleOf, sizeOf } from '../geometry/bounds.js';
import type { Quat } from '../math/quaternion.js';
import { add, product, scale, subtract, type Vec3, vec3 } from '../math/vector.js';
import type { Opening } from '../sites/types.js';
import type { Container } from './container.js';

/** Items rest on all but a membrane. On their way in they pass through a membrane, and through a volume's surface. */
export type Role = 'vessel' | 'volume' | 'membrane' | 'obstacle';

export interface SiteBody {
	/** Index into the job's static shapes. */
	shape: number;
	role: Role;
	/** The distance that items keep from it. */
	gap: number;
}

/** Its points are from the middle of the floor of the room for items, with y up. */
export interface Site {
	bodies: SiteBody[];
	/** The origin of the bodies' shapes, and the length of their unit. */
	anchor: Vec3;
	radius: number;
	/** Whether the box's own floor and walls are real. Round a vessel or a volume they are not. */
	isBox: boolean;
	/** Only for a vessel. */
	opening?: Opening;
	/** Largest first, apart from each other, and infinite along an open side. */
	innerBoxes: Bounds[];
	/** The box round the free space. */
	outerBox: Bounds;
	/** For layers of equal height from the floor up, the share that is free. */
	layers: number[];
	/** How far the floor is above that of the whole site, for one layer of items that is then let down. */
	lift: number;
	/** Its share of the room in all of the job's containers. */
	portion: number;
	/** If the site grows and shrinks with the container: the extent at which it has its true size. */
	trueExtent?: Vec3;
	/** The middle of the box's floor in the scene, and its turn about y. These keep the scene's units. */
	position: Vec3;
	turn: Quat;
	/** How far along x from there items can be set down clear of the obstacles, in those units too. */
	clearFrom?: number;
}

/** The site with its lengths times `factor`, and then its floor raised by `lift`. */
export function resizeSite(site: Site, factor: number, lift = 0): Site {
	const point = (at: Vec3): Vec3 => subtract(scale(at, factor), [0, lift, 0]);
	const box = ({ low, high }: Bounds): Bounds => ({ low: point(low), high: point(high) });
	return {
		...site,
		bodies: site.bodies.map((body) => ({ ...body, gap: body.gap * factor })),
		anchor: point(site.anchor),
		radius: site.radius * factor,
		opening: site.opening && {
			...site.opening,
			mouth: point(site.opening.mouth),
			spillsFrom: site.opening.spillsFrom * factor - lift,
		},
		innerBoxes: site.innerBoxes.map(box),
		outerBox: box(site.outerBox),
		lift: site.lift * factor + lift,
	};
}

/** Of the box round the room. */
export function freeShare({ site }: Container): number {
	return site ? Math.max(0.01, site.layers.reduce((sum, share) => sum + share, 0) / site.layers.length) : 1;
}

/** Of a closed container. For a site it is an estimate. */
export const roomVolume = (container: Container): number => product(container.limits) * freeShare(container);

/** Whether the whole room is one box, but for rounding. */
export function isPlainRoom(container: Container): boolean {
	const [box] = container.site?.innerBoxes ?? [];
	return box !== undefined && product(sizeOf(box)) > 0.99 * product(sizeOf(container.site?.outerBox ?? box));
}

/** As a shelf is. */
export const isOpenAtSide = ({ site }: Container): boolean => site?.opening !== undefined && !site.opening.direction[1];

const growthAt = ({ trueExtent }: Site, extent: Vec3): number => (trueExtent ? extent[0] / trueExtent[0] : 1);

/** A point of the site in a layout of this extent, which is centred on the origin. */
export const pointInLayout = (site: Site, extent: Vec3, point: Vec3): Vec3 =>
	subtract(scale(point, growthAt(site, extent)), [0, extent[1] / 2, 0]);

/** What a layout of this extent has of a box of the site. Undefined if that is nothing. */
export function boxInLayout(site: Site, extent: Vec3, box: Bounds): Bounds | undefined {
	const [low, high] = [box.low, box.high].map((corner) => pointInLayout(site, extent, corner));
	const within = {
		low: vec3((axis) => Math.max(low[axis], -extent[axis] / 2)),
		high: vec3((axis) => Math.min(high[axis], extent[axis] / 2)),
	};
	return sizeOf(within).every((side) => side > 0) ? within : undefined;
}

/** The shift that sets a layout of this extent on the middle of a box's floor. */
export const ontoFloorOf = (box: Bounds, extent: Vec3): Vec3 =>
	add(middleOf(box), [0, (extent[1] - sizeOf(box)[1]) / 2, 0]);

/** An empty box of this size within the site. Its walls hold nothing unless they are the site's own. */
export function emptyBox(container: Container, size: Vec3): Container {
	const { site, ...box } = container;
	const loadFrom = box.loadFrom && (site?.opening ? 'top' : box.loadFrom);
	return {
		...box,
		limits: size,
		padding: 0,
		loadFrom,
		isFreestanding: isOpenAtSide(container) || !isPlainRoom(container),
	};
}
