// The jobs of docs/copies.md.
import { bottle, channel, cuboid, cup, type Shape } from '../../fixtures/shapes/index.js';
import * as parts from '../../fixtures/shapes/parts.js';
import { type BenchCase, caseOf, copiesOf } from './case.js';

const JOBS: [name: string, shape: Shape, count: number][] = [
	['brackets', parts.angleBracket(), 100],
	['wedges', parts.wedge(), 48],
	['channels', channel({ size: [40, 20, 60], thickness: 3 }), 200],
	['trapezoids', parts.trapezoid(), 60],
	['tees', parts.tee(), 40],
	['slim-tees', parts.tee({ across: [0, 17, 23, 40], bar: 6, length: 35, thickness: 15 }), 100],
	['cones', parts.cone(), 50],
	['hexagons', parts.prism({ radius: 15, height: 40, sides: 6 }), 500],
	['bottles', bottle({ height: 220, radius: 35, neckRadius: 13 }), 120],
	['chairs', parts.stackingChair(), 20],
	['cups', cup({ segments: 16 }), 30],
];

const FILLS: [name: string, shape: Shape, container: string][] = [
	['cans-in-tray', parts.prism(), '660,122,660'],
	['cans-on-pallet', parts.prism(), '1200,4400,1000'],
	['books-on-pallet', cuboid([130, 20, 200]), '1200,4400,1000'],
];

export const copiesCases = (): BenchCase[] =>
	JOBS.map(([name, shape, count]) => caseOf(`${name}-${count}`, () => copiesOf(name, shape, count)));

export const capacityCases = (): BenchCase[] =>
	FILLS.map(([name, shape, container]) =>
		caseOf(name, () => copiesOf(name, shape, 1), ['--container', container, '--copies', 'max']),
	);
