// Draws each figure of the page from the data in the element #figures.

const KINDS = { panels: drawPanels, matrices: drawMatrices, spheres: drawSpheres };

function show(id, figure) {
  const frame = document.getElementById(id);
  const canvas = frame.querySelector('.canvas');
  const chart = echarts.init(canvas, null, { renderer: 'svg', width: canvas.clientWidth, height: 100 });
  const angles = { azimuth: 0.5, elevation: 0.32 };
  const draw = () => {
    const width = canvas.clientWidth;
    const { height, option } = KINDS[figure.kind](figure, width, angles);
    option.legend &&= { ...option.legend, selected: chart.getOption()?.legend[0].selected };
    chart.resize({ width, height: Math.ceil(height) });
    chart.setOption({ animation: false, backgroundColor: '#fff', textStyle: { fontFamily: FONT }, ...option }, true);
  };
  draw();
  new ResizeObserver(() => canvas.clientWidth !== chart.getWidth() && requestAnimationFrame(draw)).observe(canvas);
  if (figure.kind === 'spheres') {
    turnByDragging(canvas, angles, draw);
  }
  frame.querySelector('.save').append(...['svg', 'png'].map(format => saveButton(format, id, canvas, chart)));
}

for (const [id, figure] of Object.entries(JSON.parse(document.getElementById('figures').textContent))) {
  try {
    show(id, figure);
  } catch (error) {
    document.getElementById(id).append(element('p', `This figure could not be drawn: ${error}`));
    console.error(error);
  }
}
