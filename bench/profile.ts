// Where the time goes at normal effort: npx tsx bench/profile.ts FILE.glb...
import type { Profiler } from 'node:inspector';
import { Session } from 'node:inspector/promises';
import { basename } from 'node:path';
import { SimulatedWorkers } from '../fixtures/simulated-workers.js';
import { packIn } from '../src/pack-meshes.js';
import { Session as PackSession } from '../src/runtime/session.js';
import { table } from './markdown.js';
import { readItems } from './read-items.js';

/** A sample counts for the first stage that has a function on its stack. */
const STAGES: Record<string, string[]> = {
	'Preparing shapes': ['exactShape', 'proxyShape'],
	'Drop, verify and unload': ['certify'],
	'Compact and repair': ['legalize'],
	Cuboids: ['boxLayout', 'nestingStep'],
	'Tests for interpenetration': ['findFaults', 'isVetoed'],
	'Finding holes': ['placeInHole', 'mapFreeSpace'],
	'Relaxing after a move': ['tryMove', 'accept'],
	'Relaxing all items': ['relaxAll'],
	Other: ['(root)'],
};

function sharesOf({ nodes }: Profiler.Profile): Map<string, number> {
	const byId = new Map(nodes.map((node) => [node.id, node]));
	const total = nodes.reduce((sum, node) => sum + (node.hitCount ?? 0), 0);
	const shares = new Map<string, number>();
	const visit = ({ callFrame, hitCount = 0, children = [] }: Profiler.ProfileNode, callers: string[]): void => {
		const stack = [...callers, callFrame.functionName];
		const stage = Object.keys(STAGES).find((name) => STAGES[name].some((own) => stack.includes(own))) as string;
		shares.set(stage, (shares.get(stage) ?? 0) + hitCount / total);
		for (const child of children) visit(byId.get(child) as Profiler.ProfileNode, stack);
	};
	visit(nodes[0], []);
	return shares;
}

const session = new Session();
session.connect();
await session.post('Profiler.enable');
const columns: [name: string, shares: Map<string, number>][] = [];
for (const file of process.argv.slice(2)) {
	const items = await readItems(file);
	await session.post('Profiler.start');
	await packIn(new PackSession(1, undefined, new SimulatedWorkers(1)), items, {});
	columns.push([basename(file, '.glb'), sharesOf((await session.post('Profiler.stop')).profile)]);
}
const rows = Object.keys(STAGES).map((stage) => ({
	'% of the time': stage,
	...Object.fromEntries(columns.map(([name, shares]) => [name, Math.round(100 * (shares.get(stage) ?? 0))])),
}));
console.log(table(rows));
