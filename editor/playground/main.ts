// The playground: where its models come from.
import { element } from '../dom.js';
import { Viewer } from '../viewer/viewer.js';
import { fetchOk } from './downloads.js';
import { byName, droppedFiles } from './dropped-files.js';
import { ModelView } from './model-view.js';
import { byId, Playground, problem } from './playground.js';

async function offerSamples(playground: Playground): Promise<void> {
	const names: string[] = await (await fetchOk('samples/index.json')).json();
	const open = (name: string): Promise<void> =>
		playground.open(async () =>
			byName([new File([await (await fetchOk(`samples/${encodeURIComponent(name)}.glb`)).blob()], `${name}.glb`)]),
		);
	for (const name of names) {
		byId('samples').append(element('button', { className: 'chip', type: 'button', onclick: () => open(name) }, name));
	}
	await open(names[0]);
}

function acceptFiles(playground: Playground): void {
	const input = byId<HTMLInputElement>('files');
	byId('choose').addEventListener('click', () => input.click());
	input.addEventListener('change', () => {
		const files = byName(input.files ?? []);
		if (files.length) void playground.open(async () => files);
		// Or choosing the same file again would be no change.
		input.value = '';
	});
	for (const type of ['dragover', 'dragleave', 'drop'] as const) {
		addEventListener(type, (event) => {
			event.preventDefault();
			document.body.classList.toggle('dropping', type === 'dragover');
			const { dataTransfer } = event;
			if (type === 'drop' && dataTransfer?.files.length) void playground.open(() => droppedFiles(dataTransfer));
		});
	}
}

try {
	const playground = new Playground(new ModelView(new Viewer(byId('view'))));
	acceptFiles(playground);
	await offerSamples(playground);
} catch (error) {
	byId('status').replaceChildren(problem(error));
}
