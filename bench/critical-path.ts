// How many workers a job can keep busy, measured without needing that many cores: npx tsx bench/critical-path.ts 8 FILE.glb...
import { basename } from 'node:path';
import { SimulatedWorkers } from '../fixtures/simulated-workers.js';
import { packIn } from '../src/pack-meshes.js';
import { Session } from '../src/runtime/session.js';
import { table } from './markdown.js';
import { readItems } from './read-items.js';

const [count, ...files] = process.argv.slice(2);
const rows = [];
for (const file of files) {
	const workers = new SimulatedWorkers(Number(count));
	await packIn(new Session(undefined, undefined, workers), await readItems(file), {});
	rows.push({
		Case: basename(file, '.glb'),
		'Counted work': workers.work.toFixed(1),
		'Critical path': workers.now.toFixed(1),
		Ratio: (workers.work / workers.now).toFixed(2),
	});
}
console.log(table(rows));
