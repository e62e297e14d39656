import { h, svg } from '../core/dom.js';
import { figure, proportion, stroops } from '../core/money.js';

const WIDTH = 1000;
const HEIGHT = 300;
const ROUND_NUMBERS = [10n, 12n, 16n, 20n, 30n, 40n, 50n, 60n, 80n];

/**
 * @typedef {{label: string, style: string, points: [across: number, amount: bigint][]}} Series `across` runs from 0 to
 * 1.
 */

/**
 * @param {string} description
 * @param {Series[]} series
 * @param {string[]} ticks
 */
export function lineChart(description, series, ticks) {
  const top = ceiling(series.flatMap(({ points }) => points.map(([, amount]) => amount)));
  const lines = series.map(({ style, points }) =>
    svg('polyline', {
      class: style,
      points: points.map(([across, amount]) => `${across * WIDTH},${heightOf(amount, top)}`).join(' '),
    }),
  );
  const legend = series.filter(({ label }) => label).map(({ label, style }) => h('span', { class: style }, label));
  return [frame(description, top, lines, ticks), h('div.legend', {}, legend)];
}

/**
 * @param {string} description
 * @param {{label: string, amount: bigint}[]} bars
 * @param {string[]} ticks
 */
export function barChart(description, bars, ticks) {
  const top = ceiling(bars.map(({ amount }) => amount));
  const step = WIDTH / bars.length;
  const shapes = bars.map(({ label, amount }, index) => {
    const y = heightOf(amount, top);
    return svg('rect', { x: (index + 0.15) * step, width: 0.7 * step, y, height: HEIGHT - y }, svg('title', {}, label));
  });
  return frame(description, top, shapes, ticks);
}

/**
 * The labels are HTML, so that they keep their size while the drawing stretches.
 * @param {string} description
 * @param {bigint} top
 * @param {Content} shapes
 * @param {string[]} ticks
 */
function frame(description, top, shapes, ticks) {
  const grid = [0, HEIGHT / 2, HEIGHT].map((y) => svg('line', { x1: 0, x2: WIDTH, y1: y, y2: y }));
  return h(
    'div.chart',
    {},
    h(
      'div.scale',
      {},
      [top, top / 2n, 0n].map((amount) => h('span', {}, figure(amount).replace(/\.00$/, ''))),
    ),
    svg(
      'svg',
      { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, preserveAspectRatio: 'none', role: 'img', 'aria-label': description },
      grid,
      shapes,
    ),
    h(
      'div.ticks',
      {},
      ticks.map((tick) => h('span', {}, tick)),
    ),
  );
}

/**
 * @param {bigint} amount
 * @param {bigint} top
 */
function heightOf(amount, top) {
  return HEIGHT * (1 - proportion(amount, top));
}

/**
 * A round number that is at least as large as every amount.
 * @param {bigint[]} amounts
 */
function ceiling(amounts) {
  const most = [...amounts].sort((a, b) => Number(b - a))[0] || stroops('100');
  const unit = 10n ** BigInt(Math.max(most.toString().length - 2, 0));
  return unit * (ROUND_NUMBERS.find((round) => round * unit >= most) ?? 100n);
}
