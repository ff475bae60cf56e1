// Turns one series of a panel into ECharts series: its marks, and its error bars.

const SIDE_BY_SIDE = ['points', 'open', 'bars'];

/** A series that ECharts does not have; `shapeOf` is given a function from data to pixels. */
function drawn(base, shapeOf) {
  return {
    ...base, type: 'custom', silent: true, clip: true, tooltip: { show: false }, data: [[0, 1]],
    renderItem: (parameters, api) => shapeOf((x, y) => api.coord([x, y]), parameters.coordSys),
  };
}

function polygon(points, colour, outlined) {
  const style = { fill: echarts.color.modifyAlpha(colour, 0.16), stroke: outlined ? colour : undefined };
  return { type: 'polygon', shape: { points }, style };
}

function errorBars(base, rows, colour, shift, cap) {
  return drawn(base, (at, frame) => ({
    type: 'path',
    style: { stroke: colour, lineWidth: 1.3, fill: 'none' },
    shape: {
      pathData: rows.map(([x, , low, high]) => {
        const [centre, top] = at(x, high);
        // A lower end that a logarithmic axis cannot show runs off the panel.
        const bottom = low === null ? frame.y + frame.height + 2 : at(x, low)[1];
        const left = centre + shift - cap;
        return `M${left + cap} ${top}V${bottom}M${left} ${top}h${2 * cap}M${left} ${bottom}h${2 * cap}`;
      }).join(''),
    },
  }));
}

function marks(base, series, rows, place) {
  const colour = colourOf(series);
  const plain = { ...base, data: rows, encode: { x: 0, y: 1 }, emphasis: { disabled: true } };
  const dots = { ...plain, type: 'scatter', symbolSize: place.size, symbolOffset: [place.shift, 0], z: 4 };
  const line = { ...plain, type: 'line', showSymbol: false, lineStyle: { width: series.colour === -2 ? 1 : 1.8 } };
  switch (series.style) {
    case 'line':
      return line;
    case 'dashed':
      return { ...line, showSymbol: rows.length === 1, lineStyle: { width: 1.5, type: [6, 4] } };
    case 'joined':
      return { ...line, showSymbol: true, showAllSymbol: true, symbol: 'circle', symbolSize: 6 };
    case 'points':
      return dots;
    case 'open':
      return { ...dots, itemStyle: { color: '#fff', borderColor: colour, borderWidth: 1.5, opacity: 1 } };
    case 'mark':
      return { ...dots, symbol: 'diamond', symbolSize: place.size + 6, z: 3,
        itemStyle: { color: 'transparent', borderColor: colour, borderWidth: 1.2, opacity: 1 } };
    case 'bars':
      return { ...plain, type: 'bar', barWidth: place.barWidth, barGap: 0 };
    case 'band':
      return drawn({ ...base, z: 1 }, at => polygon(
        rows.map(row => at(row[0], row[2])).concat(rows.map(row => at(row[0], row[3])).reverse()), colour, false));
    case 'region':
      return drawn(base, at => polygon(rows.map(row => at(row[0], row[1])), colour, true));
    case 'shade':
      return drawn({ ...base, z: 1 }, (at, frame) => ({
        type: 'group',
        children: rows.filter(row => row[1] !== null).map(([x]) => ({
          type: 'rect',
          shape: { x: at(x, 1)[0] - place.slot / 2, y: frame.y, width: place.slot, height: frame.height },
          style: { fill: colour, opacity: 0.25 },
        })),
      }));
    default:
      throw new Error(`unknown style ${series.style}`);
  }
}

/** Returns the ECharts series of the panel with that index, which is `width` pixels wide. */
function seriesOf(panel, index, width) {
  // Without a zlevel, ECharts logs a warning when a line is hovered over.
  const axes = { xAxisIndex: index, yAxisIndex: index, zlevel: 0 };
  const slot = panel.x.names ? width / panel.x.names.length : 0;
  const lanes = [...new Set(panel.series.filter(s => SIDE_BY_SIDE.includes(s.style)).map(s => s.colour))];
  const barWidth = Math.min(44, 0.76 * slot / Math.max(1, lanes.length));
  const rules = (panel.y.rules ?? []).map(y => drawn({ ...axes, z: 1 }, (at, frame) => ({
    type: 'line',
    shape: { x1: frame.x, x2: frame.x + frame.width, y1: at(0, y)[1], y2: at(0, y)[1] },
    style: { stroke: MUTED, lineWidth: 1 },
  })));
  return rules.concat(panel.series.flatMap(series => {
    const bars = series.style === 'bars';
    const lane = lanes.includes(series.colour) ? lanes.indexOf(series.colour) - (lanes.length - 1) / 2 : 0;
    const size = slot > 0 ? Math.max(4, Math.min(8, barWidth)) : series.y.length > 60 ? 3.5 : 7;
    const place = { slot, barWidth, size, shift: lane * (bars ? barWidth : Math.min(barWidth, 14)) };
    const rows = series.y.map((y, i) => [positionOn(panel.x, series.x?.[i] ?? i)]
      .concat([y, series.low?.[i], series.high?.[i]].map(value => positionOn(panel.y, value))));
    const base = { ...axes, name: series.name, itemStyle: { color: colourOf(series), opacity: 1 } };
    const ranged = rows.filter(row => row[1] !== null && row[3] !== null);
    const result = [marks(base, series, rows, place)];
    if (ranged.length > 0 && series.style !== 'band') {
      result.push(errorBars({ ...base, z: 3 }, ranged, bars ? INK : colourOf(series), place.shift, size / 2));
    }
    return result;
  }));
}
