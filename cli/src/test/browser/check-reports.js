// Opens reports in headless Chromium. It fails on a script error, a request to the network, a
// figure that is not drawn, or a button that does not save a valid SVG or PNG. Screenshots and the
// saved figures go to FOLDER.
//
// usage: node check-reports.js FOLDER REPORT.html...
// It needs the npm package playwright-core, and chromium on the PATH or named in CHROMIUM.
const fs = require('fs');
const path = require('path');
const { pathToFileURL } = require('url');
const { chromium } = require('playwright-core');

async function save(page, figure, format, folder) {
  const [download] = await Promise.all([page.waitForEvent('download'), figure.getByRole('button', { name: format }).click()]);
  const file = path.join(folder, download.suggestedFilename());
  await download.saveAs(file);
  return fs.readFileSync(file);
}

async function check(browser, report, folder) {
  const problems = [];
  const page = await browser.newPage({ viewport: { width: 1100, height: 900 }, offline: true });
  const url = pathToFileURL(report).href;
  page.on('pageerror', error => problems.push(error.stack));
  page.on('console', message => ['error', 'warning'].includes(message.type()) && problems.push(message.text()));
  page.on('request', request => request.url() === url || /^(data|blob):/.test(request.url()) || problems.push(request.url()));
  await page.goto(url);
  await page.screenshot({ path: `${folder}.png`, fullPage: true });
  const figures = await page.locator('figure').all();
  for (const figure of problems.length > 0 || process.env.SCREENSHOTS_ONLY ? [] : figures) {
    // Dragging shows the hover text, and turns a sphere.
    const canvas = figure.locator('.canvas');
    await canvas.dragTo(canvas, { targetPosition: { x: 560, y: 120 } });
    const svg = (await save(page, figure, 'SVG', folder)).toString();
    const isDrawing = await page.evaluate(text => {
      const drawing = new DOMParser().parseFromString(text, 'image/svg+xml');
      return !drawing.querySelector('parsererror, image, script, foreignObject') && !!drawing.querySelector('path');
    }, svg);
    const png = await save(page, figure, 'PNG', folder);
    if (!isDrawing || svg.includes('NaN') || png.toString('latin1', 1, 4) !== 'PNG') {
      problems.push(`${await figure.getAttribute('id')} was not saved as a drawing`);
    }
  }
  console.log(`${report}: ${figures.length} figures, ${problems.join('\n  ') || 'no problems'}`);
  await page.close();
  return problems.length === 0;
}

(async () => {
  const [folder, ...reports] = process.argv.slice(2);
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM
      ?? process.env.PATH.split(path.delimiter).map(entry => path.join(entry, 'chromium')).find(fs.existsSync),
    args: ['--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
      '--disable-component-update', '--disable-sync'],
  });
  for (const report of reports) {
    if (!await check(browser, report, path.join(folder, path.basename(report, '.html')))) {
      process.exitCode = 1;
    }
  }
  await browser.close();
})();
