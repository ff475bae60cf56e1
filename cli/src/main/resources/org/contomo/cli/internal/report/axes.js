// The ranges, ticks and labels of a panel's axes.

function extent(values) {
  return values.reduce(
    ([low, high], value) => value === null ? [low, high] : [Math.min(low, value), Math.max(high, value)],
    [Infinity, -Infinity]);
}

/** Widens a range to round numbers, about `ticks` steps apart. */
function roundRange(low, high, ticks) {
  if (!(low <= high)) {
    return { min: 0, max: 1, interval: 0.5 };
  }
  const pad = high - low > 1e-9 * Math.abs(high) ? 0 : Math.abs(high) / 10 || 1;
  const rough = (high - low + 2 * pad) / ticks;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const interval = decade * [1, 2, 5, 10].find(factor => factor * decade >= rough * 0.85);
  return {
    min: interval * Math.floor((low - pad) / interval + 1e-6),
    max: interval * Math.ceil((high + pad) / interval - 1e-6),
    interval,
  };
}

function axisFrame(axis, gridIndex, nameGap, room) {
  return {
    gridIndex, nameGap, name: shorten(axis.label ?? '', room), nameLocation: 'middle',
    nameTextStyle: { color: INK, fontSize: 12 },
    axisLine: { show: true, onZero: false, lineStyle: { color: MUTED } },
    axisTick: { show: true, alignWithLabel: true },
    splitLine: { lineStyle: { color: FAINT } },
  };
}

/** Returns where a value lies on an axis. The logarithms are ours: ECharts' own fail at zero. */
function positionOn(axis, value) {
  if (value === undefined || value === null) {
    return null;
  }
  return !axis.log ? value : value > 0 ? Math.log10(value) : null;
}

/** An axis that holds `values`; a tight one ends at the last of them. */
function numberAxis(axis, values, ticks, tight) {
  const axisLabel = { color: MUTED, hideOverlap: true, formatter: value => formatNumber(value, 9) };
  if (axis.log) {
    const [low, high] = extent(values.filter(value => value > 0));
    const [min, max] = [Math.floor(Math.log10(low) + 1e-6), Math.ceil(Math.log10(high) - 1e-6)];
    axisLabel.formatter = power => formatNumber(10 ** power);
    return { type: 'value', axisLabel, min, max, interval: Math.ceil((max - min) / 8) };
  }
  const [low, high] = extent(values.concat(axis.include ?? []));
  const range = roundRange(low, high, ticks);
  axisLabel.formatter = value => formatNumber(Math.abs(value) < range.interval * 1e-6 ? 0 : value, 9);
  if (tight && high > low && range.max - high > range.interval * 1e-6) {
    range.max = high;
    axisLabel.showMaxLabel = false;
  }
  return { type: 'value', axisLabel, ...range };
}

/** Returns how names are set under `width` pixels: level where they fit, else slanted or upright. */
function nameLayout(names, width) {
  const widest = Math.min(170, names.reduce((most, name) => Math.max(most, textWidth(name)), 0));
  const slot = width / names.length;
  const rotate = widest + 6 < slot ? 0 : slot > 40 ? 30 : 90;
  // The first slanted name has only the margin and half a slot to its left.
  const room = rotate === 30 ? Math.min(widest, 76 + slot / 2) : widest;
  return { rotate, room, height: rotate === 0 ? 14 : rotate === 30 ? room / 2 + 12 : room + 2 };
}

function nameAxis(names, width) {
  const { rotate, room } = nameLayout(names, width);
  return {
    type: 'category',
    data: names.map((name, index) => String(index)),
    axisLabel: {
      color: INK, interval: width / names.length >= 11 ? 0 : 'auto', rotate,
      formatter: index => shorten(names[index], room),
    },
  };
}
