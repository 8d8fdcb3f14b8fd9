import { product } from '../../src/math/vector.js';
import type { BoxTrace } from '../../src/paper/types.js';

/** Size of each panel's plotting area, and the room left of it and above it, in pixels. */
const [WIDTH, HEIGHT, LEFT, TOP] = [360, 220, 56, 32];

interface Panel {
	title: string;
	/** One for each epoch. */
	values: number[];
	/** Rising, from the bottom of the panel to its top. */
	ticks: number[];
	/** Applied before plotting. */
	warp(value: number): number;
}

function drawPanel({ title, values, ticks, warp }: Panel, squeezeEpochs: number[]): string[] {
	const [bottom, top] = [ticks[0], ticks[ticks.length - 1]].map(warp);
	const x = (epoch: number): string => ((WIDTH * epoch) / values.length).toFixed(1);
	const y = (value: number): string => ((HEIGHT * (top - warp(value))) / (top - bottom)).toFixed(1);
	const epochTicks = Array.from({ length: Math.floor(values.length / 200) + 1 }, (_, i) => 200 * i);
	return [
		`<text x="${WIDTH / 2}" y="-12" font-weight="bold">${title}</text>`,
		...ticks.map((tick) => `<path d="M0 ${y(tick)}H${WIDTH}" stroke="#ddd"/>`),
		...ticks.map((tick) => `<text x="-6" y="${y(tick)}" dy="4" text-anchor="end">${tick}</text>`),
		...epochTicks.map((epoch) => `<text x="${x(epoch)}" y="${HEIGHT + 16}">${epoch}</text>`),
		`<text x="${WIDTH / 2}" y="${HEIGHT + 34}">Epoch (dashed lines are squeezes)</text>`,
		...squeezeEpochs.map((epoch) => `<path d="M${x(epoch)} 0V${HEIGHT}" stroke="#c0392b" stroke-dasharray="4 4"/>`),
		`<path d="M${values.map((value, i) => `${x(i + 1)} ${y(value)}`).join(' ')}" fill="none" stroke="#1f5fa8"/>`,
	];
}

/** The paper's convergence figure as SVG: the total loss and the container's volume, with the squeezes marked. */
export function convergencePlot({ loss, startSize, squeezes }: BoxTrace): string {
	const volumes = loss.map((_, i) => product(squeezes.findLast(({ epoch }) => epoch <= i + 1)?.size ?? startSize));
	const lowestPower = Math.floor(Math.log10(Math.min(...loss)));
	const powers = Math.ceil(Math.log10(Math.max(...loss))) - lowestPower;
	const volumeStep = Math.ceil(Math.max(...volumes) / 5);
	const panels: Panel[] = [
		{
			title: 'Total loss',
			values: loss,
			ticks: Array.from({ length: powers + 1 }, (_, i) => 10 ** (lowestPower + i)),
			warp: Math.log10,
		},
		{ title: 'Container volume', values: volumes, ticks: [0, 1, 2, 3, 4, 5].map((i) => i * volumeStep), warp: Number },
	];
	const size = `width="${2 * (LEFT + WIDTH) + 24}" height="${TOP + HEIGHT + 44}"`;
	const squeezeEpochs = squeezes.map(({ epoch }) => epoch);
	return [
		`<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" text-anchor="middle">`,
		`<rect ${size} fill="#fff"/>`,
		...panels.flatMap((panel, i) => [
			`<g transform="translate(${LEFT + i * (LEFT + WIDTH)} ${TOP})">`,
			...drawPanel(panel, squeezeEpochs),
			'</g>',
		]),
		'</svg>\n',
	].join('\n');
}
