import * as THREE from 'three';
import { GLTFExporter } from 'three/addons/exporters/GLTFExporter.js';
import { Editor } from './editor.js';

const editor = new Editor();
const { signals, scene, sceneHelpers, camera } = editor;
const div = (properties) => Object.assign(document.createElement('div'), properties);

// As in the editor, the viewport is drawn on a signal and never otherwise.
const renderer = new THREE.WebGLRenderer({
	canvas: document.getElementById('viewport'),
	alpha: true,
	preserveDrawingBuffer: true,
});
renderer.setSize(420, 300, false);
renderer.autoClear = false;
camera.position.set(3, 5, 9);
camera.lookAt(0, 0, 0);
for (const name of ['cameraChanged', 'objectChanged', 'objectSelected', 'sceneGraphChanged']) {
	signals[name].add(() => {
		renderer.clear();
		for (const each of [scene, sceneHelpers]) renderer.render(each, camera);
	});
}

signals.sceneGraphChanged.add(() => {
	const rows = scene.children.map((object) =>
		div({
			textContent: object.name,
			onclick: ({ shiftKey }) => editor.select(...(shiftKey ? editor.selector.selection : []), object),
		}),
	);
	document.getElementById('outliner').replaceChildren(...rows);
});

// As in the editor, a drag of several selected objects starts from where they were when it was last told.
function anchorSelection() {
	editor.selector.anchors = editor.selector.selection.map(({ matrixWorld }) => matrixWorld.toArray());
}
signals.objectSelected.add(anchorSelection);
signals.objectChanged.add((object) => editor.selector.selection.includes(object) && anchorSelection());

document.addEventListener('keydown', (event) => {
	if (event.key !== 'Backspace') return;
	event.preventDefault();
	if (editor.selected) editor.removeObject(editor.selected);
});

async function exportGlb() {
	const animations = [];
	scene.traverse((object) => animations.push(...object.animations));
	const href = URL.createObjectURL(
		new Blob([await new GLTFExporter().parseAsync(scene, { binary: true, animations })]),
	);
	Object.assign(document.createElement('a'), { href, download: 'scene.glb' }).click();
}

const MENUS = {
	File: {
		New: () => editor.clear(),
		Save: () => sessionStorage.setItem('project', JSON.stringify(editor)),
		'Export GLB': exportGlb,
	},
	Edit: { Undo: editor.undo, Redo: editor.redo },
};
for (const [title, actions] of Object.entries(MENUS)) {
	const [menu, options] = [div({ className: 'menu' }), div({ className: 'options' })];
	for (const [textContent, onclick] of Object.entries(actions))
		options.append(div({ className: 'option', textContent, onclick }));
	menu.append(div({ className: 'title', textContent: title }), options);
	document.querySelector('.menu.right').before(menu);
}

if (sessionStorage.project) await editor.fromJSON(JSON.parse(sessionStorage.project));
Object.assign(window, { editor, THREE });
