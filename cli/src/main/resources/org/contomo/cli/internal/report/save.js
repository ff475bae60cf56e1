// Saves a figure as it stands on the page, as SVG or PNG.

const PNG_SCALE = 3;

/** Serialises the live drawing. ECharts' own SVG export does not escape text. */
function svgText(canvas) {
  const svg = canvas.querySelector('svg').cloneNode(true);
  svg.removeAttribute('style');
  svg.setAttribute('viewBox', `0 0 ${svg.getAttribute('width')} ${svg.getAttribute('height')}`);
  return new XMLSerializer().serializeToString(svg);
}

async function pngOf(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const bitmap = document.createElement('canvas');
  bitmap.width = PNG_SCALE * image.width;
  bitmap.height = PNG_SCALE * image.height;
  bitmap.getContext('2d').drawImage(image, 0, 0, bitmap.width, bitmap.height);
  return new Promise(resolve => bitmap.toBlob(resolve, 'image/png'));
}

function saveButton(format, name, canvas, chart) {
  const button = element('button', format.toUpperCase());
  button.title = `Save this figure as ${name}.${format}`;
  button.addEventListener('click', async () => {
    chart.dispatchAction({ type: 'updateAxisPointer', currTrigger: 'leave' });
    chart.getZr().flush();
    const svg = svgText(canvas);
    const link = document.createElement('a');
    link.href = URL.createObjectURL(format === 'svg' ? new Blob([svg], { type: 'image/svg+xml' }) : await pngOf(svg));
    link.download = `${name}.${format}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  });
  return button;
}
