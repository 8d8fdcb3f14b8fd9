// The still pictures of the list: thumbnails for the screen, and a picture of each move for print.
import type { PackReport } from '../../transforms/report.js';
import type { ItemList, Row } from './item-list.js';
import type { LoadingView } from './loading-view.js';

/** A longer list prints as text, as each picture takes a drawing of the whole container. */
const MOST_PRINTED_PICTURES = 60;

const sized = (canvas: HTMLCanvasElement, width: number, height: number): HTMLCanvasElement =>
	Object.assign(canvas, { width, height });

/** Draws each row's thumbnail when it first scrolls into view. */
export function drawThumbnails(view: LoadingView, rows: readonly Row[]): void {
	const byButton = new Map<Element, Row>(rows.map((row) => [row.button, row]));
	const observer = new IntersectionObserver(
		(entries) => {
			const due = entries
				.filter(({ isIntersecting }) => isIntersecting)
				.map(({ target }) => byButton.get(target) as Row);
			if (!due.length) return;
			view.withPictures(() => {
				for (const { items, thumbnail } of due) view.pictureOfItems(items, sized(thumbnail, 112, 112));
			});
			for (const { button } of due) observer.unobserve(button);
		},
		{ rootMargin: '50%' },
	);
	for (const { button } of rows) observer.observe(button);
}

/** Must not wait for anything: the browser lays out the pages as soon as `beforeprint` has been handled. */
export function drawForPrint(view: LoadingView, { rows, overviews }: ItemList, { containers }: PackReport): void {
	const moves = rows.filter(({ move }) => move !== undefined);
	const isIllustrated = moves.length > 0 && moves.length <= MOST_PRINTED_PICTURES;
	document.body.classList.toggle('illustrated', isIllustrated);
	view.withPictures(() => {
		for (const [index, overview] of overviews.entries())
			view.pictureOfItems(containers[index].items, sized(overview, 720, 540), index);
		for (const { move, picture } of isIllustrated ? moves : [])
			view.pictureOfMove(move as number, sized(picture, 440, 440));
	});
}
