import { EXACT } from '../../collision/energy.js';
import type { Container } from '../../model/container.js';
import { downOf } from '../../model/frame.js';
import type { Constraint } from '../constraint.js';
import { disassemble } from './disassemble.js';
import { areInterlocked } from './exits.js';

/** The items can be put in by straight moves, in some order. */
export function loadingConstraint(container: Container): Constraint {
	const fromTop = container.loadFrom === 'top';
	const down = downOf(container);
	const opening = container.site?.opening?.direction;
	const wayIn = fromTop || opening?.[1] ? down : undefined;
	return {
		isTight: fromTop || opening !== undefined,
		rejectsPair: (scene, first, second, energy) => areInterlocked(scene, first, second, energy, wayIn),
		findCulprits: (scene, among, energy) => disassemble(scene, down, among, energy).interlocked,
		check({ scene, down: gravity, bearing }) {
			const under = scene.problem.support === 'stable' ? (item: number): number[] => bearing().under(item) : undefined;
			const { steps, interlocked } = disassemble(scene, gravity, scene.presentItems, EXACT, under);
			return { culprits: interlocked, loading: steps };
		},
	};
}
