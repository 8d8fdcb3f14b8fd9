/** Size of a panel's plotting area, and the room around it, in pixels. */
const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [300, 240, 52, 125, 32, 44];
const COLOURS = ['#1f5fa8', '#c0392b', '#1e8449', '#8e44ad', '#b9770e', '#117a8b', '#555'];
const LINE_HEIGHT = 13;

export interface Axis {
	title: string;
	/** Rising. The first and last are the ends of the axis. */
	ticks: number[];
	isLog?: boolean;
}

export interface Panel {
	x: Axis;
	y: Axis;
	lines: { name: string; points: [x: number, y: number][] }[];
}

function shareOf({ ticks, isLog }: Axis, value: number): number {
	const [low, at, high] = [ticks[0], value, ticks[ticks.length - 1]].map(isLog ? Math.log : Number);
	return (at - low) / (high - low);
}

const asText = (text: string): string => text.replace(/[<&]/g, (letter) => `&#${letter.charCodeAt(0)};`);

function drawPanel({ x, y, lines }: Panel): string[] {
	const across = (value: number): number => Math.round(WIDTH * shareOf(x, value));
	const down = (value: number): number => Math.round(HEIGHT * (1 - shareOf(y, value)));
	const label = (tick: number): string => tick.toLocaleString('en');
	let nextLabel = -Infinity;
	const drawn = lines
		.map(({ name, points }) => ({ name, points, end: down(points[points.length - 1][1]) }))
		.sort((a, b) => a.end - b.end || b.points[0][1] - a.points[0][1])
		.flatMap(({ name, points, end }, k) => {
			const colour = COLOURS[k % COLOURS.length];
			const places = points.map((point) => [across(point[0]), down(point[1])]);
			nextLabel = Math.min(Math.max(end, nextLabel + LINE_HEIGHT), HEIGHT - (lines.length - k) * LINE_HEIGHT);
			return [
				`<path d="M${places.flat().join(' ')}" fill="none" stroke="${colour}" stroke-width="1.5"/>`,
				...places.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="2.5" fill="${colour}"/>`),
				`<text x="${WIDTH + 8}" y="${nextLabel + 4}" text-anchor="start" fill="${colour}">${asText(name)}</text>`,
			];
		});
	return [
		`<text x="${WIDTH / 2}" y="-14" font-weight="bold">${y.title}</text>`,
		`<text x="${WIDTH / 2}" y="${HEIGHT + 34}">${x.title}</text>`,
		...y.ticks.map((tick) => `<path d="M0 ${down(tick)}H${WIDTH}" stroke="#ddd"/>`),
		...y.ticks.map((tick) => `<text x="-6" y="${down(tick) + 4}" text-anchor="end">${label(tick)}</text>`),
		...x.ticks.map((tick) => `<text x="${across(tick)}" y="${HEIGHT + 16}">${label(tick)}</text>`),
		...drawn,
	];
}

/** Line plots side by side, as SVG. */
export function plot(panels: Panel[]): string {
	const step = LEFT + WIDTH + RIGHT;
	const size = `width="${panels.length * step}" height="${TOP + HEIGHT + BOTTOM}"`;
	return [
		`<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" text-anchor="middle">`,
		`<rect ${size} fill="#fff"/>`,
		...panels.flatMap((panel, k) => [
			`<g transform="translate(${LEFT + k * step} ${TOP})">`,
			...drawPanel(panel),
			'</g>',
		]),
		'</svg>\n',
	].join('\n');
}

/** The powers of ten that span the values. */
export function decades(values: number[]): number[] {
	const first = Math.floor(Math.log10(Math.min(...values)));
	const count = Math.max(1, Math.ceil(Math.log10(Math.max(...values))) - first);
	return Array.from({ length: count + 1 }, (_, k) => 10 ** (first + k));
}
