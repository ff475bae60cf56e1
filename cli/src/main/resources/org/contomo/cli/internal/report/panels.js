// A grid of panels with curves, points and bars: the figure that Panels.java describes.

function panelHover(figure, entries) {
  const rows = entries.filter(entry => Number.isFinite(entry.value[1]));
  if (rows.length === 0) {
    return ['no value'];
  }
  const panel = figure.panels[rows[0].axisIndex];
  const text = (axis, position) => axis.names?.[position] ?? formatNumber(axis.log ? 10 ** position : position, 5);
  return [text(panel.x, rows[0].value[0])].concat(
    rows.map(({ seriesName, value: [, y, low, high] }) =>
      (seriesName.includes('\0') ? '' : `${seriesName}: `) + text(panel.y, y)
        + (low === null || high === null ? '' : `  [${text(panel.y, low)}, ${text(panel.y, high)}]`)));
}

function heightsOf(panels) {
  return panels.flatMap(panel => panel.series)
    .filter(series => series.style !== 'shade')
    .flatMap(series => series.y.concat(series.low ?? [], series.high ?? []));
}

function drawPanels(figure, width) {
  const legend = legendOf(figure.panels.flatMap(panel => panel.series), width);
  const cell = width / figure.columns;
  const margin = 72;
  const inner = cell - margin - 18;
  const option = {
    legend: legend.option, title: [], grid: [], xAxis: [], yAxis: [], series: [],
    tooltip: hover('axis', entries => panelHover(figure, entries)),
  };
  let top = legend.height;
  let bottom = top;
  figure.panels.forEach((panel, index) => {
    const column = index % figure.columns;
    top = column === 0 ? bottom : top;
    const left = column * cell + margin;
    const head = panel.title ? 28 : 10;
    const height = panel.height || inner;
    const names = panel.x.names;
    const labels = names ? nameLayout(names, inner).height : 14;
    if (panel.title) {
      option.title.push(panelTitle(panel.title, left + inner / 2, top + 6, cell - 30));
    }
    option.grid.push({ left, top: top + head, width: inner, height });
    const places = names ? [] : panel.series.flatMap(series => series.x);
    const tight = panel.series.some(series => series.style === 'line');
    const ticks = room => Math.max(2, Math.min(8, Math.round(room)));
    option.xAxis.push({
      ...axisFrame(panel.x, index, labels + 16, inner),
      ...(names ? nameAxis(names, inner) : numberAxis(panel.x, places, ticks(inner / 70), tight)),
    });
    const heights = heightsOf(figure.sameScale ? figure.panels : [panel]);
    option.yAxis.push({
      ...axisFrame(panel.y, index, 54, height + 40),
      ...numberAxis(panel.y, heights, ticks(panel.height ? height / 42 : inner / 70), false),
    });
    option.series.push(...seriesOf(panel, index, inner));
    bottom = Math.max(bottom, top + head + height + labels + (panel.x.label ? 38 : 14));
  });
  return { height: bottom, option };
}
