// The editor plugin. Importing this module into the three.js editor's page adds the Pack menu and its panel.
import { element } from '../dom.js';
import { findHost, type Host } from './host.js';
import STYLE from './panel.css';
import { Panel } from './panel.js';
import { extendHistory } from './stored-history.js';

function install(host: Host): void {
	const installed = document.getElementById('pack-show-panel');
	if (installed) {
		installed.click();
		return;
	}
	const panel = new Panel(host);
	const option = (text: string, onclick: () => void): HTMLElement =>
		element('div', { className: 'Row option', onclick }, text);
	const options = element(
		'div',
		{ className: 'options' },
		option('Pack Scene', () => void panel.packScene()),
		option('Pack Selection', () => void panel.packSelection()),
		Object.assign(
			option('Show Panel', () => panel.frame.show()),
			{ id: 'pack-show-panel' },
		),
	);
	const menu = element(
		'div',
		{ id: 'pack-menu', className: 'menu' },
		element('div', { className: 'title' }, 'Pack'),
		options,
	);
	host.menubar.insertBefore(menu, host.menubar.querySelector(':scope > .menu.right'));
	// Before the menu bar, so that open menus are drawn over the panel.
	host.menubar.before(element('style', {}, STYLE), panel.frame.dom);
	extendHistory(host.editor);
}

install(await findHost());
