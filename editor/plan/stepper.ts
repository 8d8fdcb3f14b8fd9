import { element } from '../dom.js';

const PLAY_INTERVAL_MS = 1300;

/** The slider and its buttons. Its places are the moves from 0 on, and after them the finished packing. */
export class Stepper {
	private readonly slider = element('input', { type: 'range', min: '0', ariaLabel: 'Loading step' });
	private readonly back = this.button('‹', 'Previous step', () => this.stepBy(-1));
	private readonly forward = this.button('›', 'Next step', () => this.stepBy(1));
	private readonly play = this.button('Play', undefined, () => this.setPlaying(this.timer === undefined));
	private readonly heading = element('bdi');
	private readonly detail = element('span', { className: 'note' });
	private readonly caution = element('span', { className: 'note caution' });
	private timer: ReturnType<typeof setInterval> | undefined;
	readonly dom = element(
		'div',
		{ className: 'stepper' },
		element('p', { role: 'status' }, this.heading, element('span', {}, this.caution, this.detail)),
		element('div', {}, this.play, this.back, this.slider, this.forward),
	);

	constructor(
		private readonly moves: number,
		private readonly onMove: (move: number | undefined) => void,
	) {
		this.slider.max = String(moves);
		this.play.classList.add('primary');
		this.slider.addEventListener('input', () => {
			this.setPlaying(false);
			this.go(this.slider.valueAsNumber);
		});
	}

	show(move: number | undefined, heading: string, detail: string, caution = ''): void {
		this.slider.valueAsNumber = move ?? this.moves;
		this.slider.ariaValueText = this.heading.textContent = heading;
		this.detail.textContent = detail;
		this.caution.textContent = caution && `${caution} `;
		this.back.disabled = move === 0;
	}

	setPlaying(isPlaying: boolean): void {
		clearInterval(this.timer);
		this.timer = isPlaying ? setInterval(() => this.playNext(), PLAY_INTERVAL_MS) : undefined;
		this.play.textContent = isPlaying ? 'Pause' : 'Play';
		if (isPlaying) this.playNext();
	}

	private playNext(): void {
		this.go(this.slider.valueAsNumber + 1);
		if (this.slider.valueAsNumber === this.moves) this.setPlaying(false);
	}

	private stepBy(change: number): void {
		this.setPlaying(false);
		this.go(this.slider.valueAsNumber + change);
	}

	/** The page opens on the finished packing, so the place after that is the first move. */
	private go(place: number): void {
		this.onMove(place === this.moves ? undefined : place % (this.moves + 1));
	}

	private button(text: string, label: string | undefined, onclick: () => void): HTMLButtonElement {
		return element('button', { className: 'button', type: 'button', ariaLabel: label ?? null, onclick }, text);
	}
}
