// The playground: where its models come from.
import { element, messageOf } from '../dom.js';
import { Viewer } from '../viewer/viewer.js';
import { byId, Playground } from './playground.js';

async function fetchOk(url: string): Promise<Response> {
	const response = await fetch(url);
	if (!response.ok) throw new Error(`${url} could not be fetched: ${response.status}.`);
	return response;
}

async function offerSamples(playground: Playground): Promise<void> {
	const names: string[] = await (await fetchOk('samples/index.json')).json();
	const open = (name: string): Promise<void> =>
		playground.open(async () => [
			new File([await (await fetchOk(`samples/${encodeURIComponent(name)}.glb`)).blob()], `${name}.glb`),
		]);
	for (const name of names) {
		byId('samples').append(element('button', { className: 'chip', type: 'button', onclick: () => open(name) }, name));
	}
	await open(names[0]);
}

function acceptFiles(playground: Playground): void {
	const open = (list: FileList | null | undefined): void => {
		const files = [...(list ?? [])];
		if (files.length) void playground.open(async () => files);
	};
	const input = byId<HTMLInputElement>('files');
	byId('choose').addEventListener('click', () => input.click());
	input.addEventListener('change', () => {
		open(input.files);
		// Or choosing the same file again would be no change.
		input.value = '';
	});
	for (const type of ['dragover', 'dragleave', 'drop'] as const) {
		addEventListener(type, (event) => {
			event.preventDefault();
			document.body.classList.toggle('dropping', type === 'dragover');
			if (type === 'drop') open(event.dataTransfer?.files);
		});
	}
}

try {
	const playground = new Playground(new Viewer(byId('view')));
	acceptFiles(playground);
	await offerSamples(playground);
} catch (error) {
	byId('status').replaceChildren(element('p', { className: 'problem' }, messageOf(error)));
}
