// The page of `--report plan.html`. The list works at once; the view follows when the model has been decoded.
import { unitOf } from '../../transforms/report.js';
import { count } from '../../transforms/wording.js';
import { element, messageOf } from '../dom.js';
import { Units } from '../figures.js';
import { Viewer } from '../viewer/viewer.js';
import { readEmbeddedFiles } from './embedded-files.js';
import { fromTheFront } from './facing.js';
import { instructionOf } from './instructions.js';
import { ItemList, type Row } from './item-list.js';
import { LoadingView, type Moment } from './loading-view.js';
import { containerTitle, movesOf } from './moves.js';
import { drawForPrint, drawThumbnails } from './pictures.js';
import { MODEL_FILE, type PlanData } from './plan-data.js';
import { Stepper } from './stepper.js';
import { masthead, searchSection, totals } from './summary.js';

const { title, report: written, scene }: PlanData = JSON.parse(document.getElementById('plan-data')?.textContent ?? '');
const report = fromTheFront(written);
const units = new Units(report.containers, unitOf(report), report.listUnits?.length);
const moves = movesOf(report);
const instructions = moves.map((_, index) => instructionOf(moves, index, report));
const list = new ItemList(title, report, moves, instructions, units);
const stepper = new Stepper(moves.length, (move) => show({ move }));
const hint = element('p', { className: 'note' }, 'Loading the models…');
const holder = element('div', { className: 'view', ariaBusy: 'true' }, hint);
let view: LoadingView | undefined;
let moment: Moment = {};

function captionOf({ move: index = -1 }: Moment): [heading: string, detail: string, caution?: string] {
	const move = moves[index];
	if (!move) {
		const heading = report.unplaced.length ? 'Packed' : 'All packed';
		return [heading, `Step through the loading in ${count(moves.length, 'step')}`];
	}
	const where = report.containers.length > 1 ? ` ${containerTitle(report, move.container)}.` : '';
	const { what, sku, how, caution } = instructions[index];
	return [`${index + 1} of ${moves.length}: ${what}${sku ? ` · ${sku}` : ''}`, how + where, caution];
}

function show(next: Moment): void {
	moment = next;
	view?.show(moment);
	const move = moves[moment.move ?? -1];
	stepper.show(moment.move, ...captionOf(moment));
	for (const { button, items, move: at } of list.rows) {
		const isCurrent = move !== undefined && at === moment.move;
		button.ariaPressed = String(items === moment.selected);
		button.ariaCurrent = isCurrent ? 'step' : null;
		button.classList.toggle('to-come', (at ?? -1) > (moment.move ?? Infinity));
		if (isCurrent || items === moment.selected) button.scrollIntoView({ block: 'nearest' });
	}
}

/** While stepping, a row goes to its move. In the finished packing, it singles its items out. */
function choose(row: Row | undefined): void {
	stepper.setPlaying(false);
	const selected = row?.items === moment.selected ? undefined : row?.items;
	show(moment.move !== undefined && row?.move !== undefined ? { move: row.move } : { selected });
}

async function startView(): Promise<void> {
	const files = await readEmbeddedFiles();
	const model = files.get(MODEL_FILE);
	if (!model) throw new Error('They are too large to go into a page.');
	const viewer = new Viewer(holder);
	await viewer.load({
		glb: await model.arrayBuffer(),
		scene,
		decoderUrl: (name) => URL.createObjectURL(files.get(name) ?? new Blob()),
	});
	const ready = new LoadingView(viewer, report, moves);
	view = ready;
	view.show(moment);
	viewer.onPick((id) => {
		if (id !== undefined || moment.move === undefined) choose(list.rows.find(({ items }) => items.includes(id ?? -1)));
	});
	drawThumbnails(ready, list.rows);
	addEventListener('beforeprint', () => drawForPrint(ready, list, report));
}

const unordered = element('p', { className: 'note stepper' }, 'This packing has no loading order.');
document.body.append(
	masthead(title),
	element('div', { className: 'stage' }, holder, moves.length ? stepper.dom : unordered),
	element('main', {}, totals(report, units), ...list.sections, searchSection(report, units)),
);
for (const row of list.rows) row.button.addEventListener('click', () => choose(row));
show(moment);
try {
	await startView();
	hint.textContent = 'Drag to turn. Scroll or pinch to zoom.';
} catch (error) {
	hint.textContent = `The models cannot be shown. ${messageOf(error)}`;
	document.body.classList.add('without-models');
}
holder.ariaBusy = 'false';
