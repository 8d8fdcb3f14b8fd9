import type { Controls } from '../controls.js';
import { element } from '../dom.js';

/** Pixels that an arrow key moves the frame by. */
const KEY_STEP = 16;
const ARROWS: Record<string, [number, number]> = {
	ArrowLeft: [-1, 0],
	ArrowRight: [1, 0],
	ArrowUp: [0, -1],
	ArrowDown: [0, 1],
};

/** A window over the editor, which is moved by its title bar, and can be folded and closed. */
export class FloatingFrame {
	readonly dom: HTMLElement;
	private readonly body: HTMLElement;
	private readonly foldButton: HTMLButtonElement;

	constructor(
		controls: Controls,
		private readonly menubar: Element,
		content: readonly HTMLElement[],
		private readonly onToggle: (isOpen: boolean) => void,
	) {
		const fold = (): void => this.setFolded(!this.body.hidden);
		const close = (): void => {
			this.dom.hidden = true;
			this.onToggle(false);
		};
		const handle = element('span', { tabIndex: 0, title: 'Drag to move', ondblclick: fold }, 'Pack');
		this.foldButton = controls.button('', fold);
		this.body = element('div', { className: 'pack-body' }, ...content);
		const header = element('header', {}, handle, this.foldButton, controls.button('×', close, { ariaLabel: 'Close' }));
		this.dom = element('section', { id: 'pack-panel', ariaLabel: 'Pack' }, header, this.body);
		this.setFolded(false);
		this.moveBy(handle);
		addEventListener('resize', () => this.keepInView());
	}

	show(): void {
		this.dom.hidden = false;
		this.onToggle(true);
		this.setFolded(false);
		this.keepInView();
	}

	private setFolded(isFolded: boolean): void {
		this.body.hidden = isFolded;
		Object.assign(this.foldButton, { textContent: isFolded ? '+' : '−', ariaLabel: isFolded ? 'Unfold' : 'Fold' });
	}

	private moveBy(handle: HTMLElement): void {
		let grip = { x: 0, y: 0 };
		handle.addEventListener('pointerdown', ({ pointerId, clientX, clientY }) => {
			grip = { x: clientX - this.dom.offsetLeft, y: clientY - this.dom.offsetTop };
			handle.setPointerCapture(pointerId);
		});
		handle.addEventListener('pointermove', ({ pointerId, clientX, clientY }) => {
			if (handle.hasPointerCapture(pointerId)) this.place(clientX - grip.x, clientY - grip.y);
		});
		handle.addEventListener('keydown', ({ key }) => {
			const [x, y] = ARROWS[key] ?? [0, 0];
			this.place(this.dom.offsetLeft + KEY_STEP * x, this.dom.offsetTop + KEY_STEP * y);
		});
	}

	private keepInView(): void {
		if (!this.dom.hidden) this.place(this.dom.offsetLeft, this.dom.offsetTop);
	}

	/** The title bar stays within reach. */
	private place(left: number, top: number): void {
		const { style, offsetWidth, firstElementChild } = this.dom;
		const lowest = innerHeight - (firstElementChild?.clientHeight ?? 0);
		style.setProperty('--left', `${Math.max(Math.min(left, innerWidth - offsetWidth), 0)}px`);
		style.setProperty('--top', `${Math.max(Math.min(top, lowest), this.menubar.clientHeight)}px`);
	}
}
