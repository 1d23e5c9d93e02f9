import { PEERS } from './pages.js';

const [PANEL_WIDTH, PANEL_HEIGHT, LABEL_WIDTH, BAR_WIDTH, ROW_HEIGHT] = [420, 310, 100, 250, 20];
/** A longer bar fades out here. Its label still gives its length. */
const LONGEST = 6;

const enginesOf = (results) => ['hand-written', 'volt-view', ...PEERS].filter((name) => results[name]);
const topOf = (index) => 50 + (index >> 1) * PANEL_HEIGHT;

function panel([page, results], index) {
  const engines = enginesOf(results).sort((a, b) => results[a].ratio - results[b].ratio);
  const rows = engines.map((engine, row) => {
    const { ratio } = results[engine];
    const [y, width] = [
      (row + 1.5) * ROW_HEIGHT,
      Math.round((Math.min(ratio, LONGEST) / LONGEST) * BAR_WIDTH),
    ];
    const fill = engine === 'volt-view' ? '#0b6e5f' : ratio > LONGEST ? 'url(#fade)' : '#b4bcba';
    return `<g font-weight="${engine === 'volt-view' ? 700 : 400}">
<text x="${LABEL_WIDTH - 8}" y="${y}" text-anchor="end">${engine}</text>
<rect x="${LABEL_WIDTH}" y="${y - 12}" width="${width}" height="15" fill="${fill}"/>
<text x="${LABEL_WIDTH + width + 6}" y="${y}">${ratio.toFixed(ratio < 10 ? 2 : 0)}×</text></g>`;
  });
  return `<g transform="translate(${10 + (index % 2) * PANEL_WIDTH} ${topOf(index)})">
<text x="${LABEL_WIDTH}" y="8" font-size="15" font-weight="700">${page}</text>
${rows.join('\n')}</g>`;
}

/** An SVG with a panel for each page. */
export function chart(pages) {
  const panels = Object.entries(pages);
  const bottoms = panels.map(
    ([, results], index) => topOf(index) + (enginesOf(results).length + 2) * ROW_HEIGHT,
  );
  const [width, height] = [PANEL_WIDTH * 2 + 20, Math.max(...bottoms)];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="12" fill="#1e2726">
<linearGradient id="fade"><stop offset="0.8" stop-color="#b4bcba"/><stop offset="1" stop-color="#fff"/></linearGradient>
<rect width="100%" height="100%" fill="#fff"/>
<text x="20" y="26" font-size="14">Time to render, as a multiple of hand-written JavaScript. Shorter is faster.</text>
${panels.map(panel).join('\n')}
</svg>
`;
}
