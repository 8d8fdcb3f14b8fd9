import { Box3, type Object3D, Vector3 } from 'three';

/** A slab is no thicker than this share of its shorter side. A dinner plate is about 0.08. */
const SLAB = 0.05;
/** A plane is no thicker than this share, which is rounding and a slight tilt. */
const PLANE = 0.002;
/** A slab is the ground if it covers this many times the floor of any other object. */
const WIDER = 4;

/** The objects that the others stand on: level and flat, and either so named, mere planes, or far wider than the rest. */
export function groundsAmong(objects: readonly Object3D[]): Set<Object3D> {
	const measured = objects.map((object) => {
		const { x, y, z } = new Box3().setFromObject(object).getSize(new Vector3());
		return { object, area: x * z, thickness: y / Math.min(x, z) };
	});
	const [widest, second] = measured.toSorted((a, b) => b.area - a.area);
	// Among cards or tiles alone, being flat says nothing.
	const solids = measured.filter(({ thickness }) => !(thickness <= SLAB)).length;
	const planesAreFew = measured.filter(({ thickness }) => thickness <= PLANE).length <= solids;
	const grounds = measured.filter(({ object, area, thickness }) => {
		if (!(thickness <= SLAB)) return false;
		if (/ground|floor|terrain/i.test(object.name) || (thickness <= PLANE && planesAreFew)) return true;
		return object === widest.object && area >= WIDER * second?.area;
	});
	return new Set(grounds.map(({ object }) => object));
}
