import { createRng, gamma } from 'thundering';
import { estimatePi } from 'thundering/montecarlo';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { FAMILIES } from '../../examples/browser/families.js';
import { modelOf } from '../../examples/browser/model.js';
import { formatQuery, parseQuery } from '../../examples/browser/settings.js';
import { launch } from '../../scripts/hosts/browsers.mjs';
import { demoFiles } from '../../scripts/hosts/page-script.mjs';
import { serve } from '../../scripts/hosts/serve.mjs';

let browser, files, page, site;
const errors = [];

async function newPage(owner) {
  const opened = await owner.newPage();
  opened.setDefaultTimeout(120_000);
  opened.on('pageerror', (error) => errors.push(error.message));
  opened.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  return opened;
}

beforeAll(async () => {
  [browser, files] = await Promise.all([launch('chromium'), demoFiles()]);
  site = await serve(files);
  page = await newPage(browser);
});
afterEach(() => expect(errors.splice(0)).toEqual([]));
afterAll(() => Promise.all([browser.close(), site.close()]));

const text = (id) => page.$eval(`#${id}`, (element) => element.textContent);
const number = async (id) => parseFloat((await text(id)).replace('−', '-').replaceAll(',', ''));
const parse = (query) => parseQuery(new URLSearchParams(query));

const cutFields = (shown) =>
  shown.$$eval('form input', (all) =>
    all.filter((input) => input.scrollWidth > input.clientWidth).map(({ value }) => value),
  );

async function finishedRun() {
  await page.waitForSelector('#status:not(:empty)');
  const pictures = await page.$$eval('canvas', (all) => all.map((canvas) => canvas.toDataURL()));
  const figures = await page.$$eval('dd, pre', (all) => all.map((each) => each.textContent));
  return { pictures, figures };
}

test('a run chosen by keyboard is right, and its link reproduces it', async () => {
  await page.goto(site.url);
  // Tab selects a field's text, so typing replaces it. The empty strings pass over a control.
  for (const typed of ['', '', 'a b&c', '', '7', '18446744073709551615', 'Gamma', '2.5']) {
    await page.keyboard.press('Tab');
    await page.keyboard.type(typed);
  }
  await page.keyboard.press('Enter');
  const first = await finishedRun();
  expect(new URL(page.url()).search).toBe(
    '?seed=a%20b%26c&x=7&y=18446744073709551615&distribution=gamma:2.5,1',
  );

  const values = createRng({ seed: 'a b&c', stream: 7 }).fill(new Float64Array(3), gamma(2.5));
  expect(await text('code')).toContain(values.join(', '));
  const { estimate } = await estimatePi({ seed: 'a b&c', draws: await number('draws') });
  expect(await text('estimate')).toBe(estimate.toFixed(6));
  expect(await number('gap')).toBeLessThan(1.5 * (await number('gap-limit')));
  expect(Math.abs(await number('correlation'))).toBeLessThan(0.04);
  expect(await text('rates')).toMatch(/Math\.random\(\)[1-9]/);

  await page.goto(page.url());
  expect(await finishedRun()).toEqual(first);
});

test('with no WebGPU, the walk says so', async () => {
  await page.goto(site.url);
  await page.waitForSelector('#no-walk', { visible: true });
  expect(await text('no-walk')).toMatch(/has no WebGPU/);
  await page.waitForSelector('#walk', { hidden: true });
});

test('a particle chosen by click or keyboard is replayed to its place on the GPU', async () => {
  const withGpu = await launch('chromium', { webgpu: true });
  onTestFinished(() => withGpu.close());
  const walk = await newPage(withGpu);
  await walk.goto(`${site.url}?seed=walk`);
  await walk.waitForFunction(() => document.querySelector('#steps').textContent === '1,000');

  async function expectReplayed() {
    const stream = await walk.$eval('#particle', (input) => input.valueAsNumber);
    const rng = createRng({ seed: 'walk', stream });
    let [x, y] = [0, 0];
    for (let step = 0; step < 1000; step++) [x, y] = [x + rng.int(-18, 22), y + rng.int(-20, 20)];
    const place = `${x}, ${y}`.replaceAll('-', '−');
    const shown = await walk.$$eval('#on-gpu, #on-cpu', (all) => all.map((dd) => dd.textContent));
    expect(shown).toEqual([place, place]);
    return { stream, x, y, picture: await walk.$eval('#walk', (canvas) => canvas.toDataURL()) };
  }

  const first = await expectReplayed();
  const { width } = await (await walk.$('#walk')).boundingBox();
  await walk.click('#walk', { offset: { x: 0.8 * width, y: 60 } });
  const clicked = await expectReplayed();
  expect(clicked.x).toBeGreaterThan(2400);
  expect(clicked.y).toBeGreaterThan(500);
  expect(clicked.picture).not.toBe(first.picture);
  await walk.click('#particle', { count: 3 });
  await walk.keyboard.type('8191');
  expect((await expectReplayed()).stream).toBe(8191);

  await walk.click('#particle', { count: 3 });
  await walk.keyboard.type('9000');
  const shown = (ids) => walk.$$eval(ids, (all) => all.map((each) => each.innerText));
  expect(await shown('#on-gpu, #on-cpu, #no-particle')).toEqual([
    '',
    '',
    expect.stringMatching(/whole number from 0 to 8191/),
  ]);
  await walk.keyboard.press('Backspace');
  expect((await expectReplayed()).stream).toBe(900);
  expect(await shown('#no-particle')).toEqual(['']);

  // Chromium keeps six pages alive for Back. After more, it loads this one again and refills its fields.
  const pages = ['guide', 'api', 'lite', 'cli', 'stability', 'adapters', 'browser'];
  for (const name of pages) await walk.goto(`${site.url}docs/${name}.md`);
  await Promise.all([walk.waitForNavigation(), walk.evaluate(() => history.go(-7))]);
  await walk.waitForFunction(() => document.querySelector('#steps').textContent === '1,000');
  await expectReplayed();
});

/** A page of its own, for a test that changes how pages behave. */
async function pageWith(features) {
  const own = await newPage(browser);
  onTestFinished(() => own.close());
  const session = await own.createCDPSession();
  await session.send('Emulation.setEmulatedMedia', {
    features: Object.entries(features).map(([name, value]) => ({ name, value })),
  });
  return own;
}

test('a comma may group the digits of a whole number, or mark decimals', async () => {
  await page.goto(`${site.url}?distribution=binomial`);
  for (const [index, typed] of ['10,000', '0,5'].entries()) {
    await page.click(`#parameters label:nth-child(${index + 1}) input`, { count: 3 });
    await page.keyboard.type(typed);
  }
  await page.keyboard.press('Enter');
  expect(await text('problem')).toBe('');
  expect(await text('code')).toContain('binomial(10000, 0.5)');
});

test.each([
  ['binomial', '10.000', /n “10.000” could mean 10000 or 10:/],
  ['poisson', '1,500', /mean “1,500” could mean 1500 or 1.5:/],
  ['binomial', '2.5', /n must be a whole number from 1 to 10000/],
  ['binomial', '0', /n must be a whole number from 1 to 10000/],
  ['normal', '1,2,3', /mean must be a number/],
])('for %s, a typed %s is refused', (distribution, typed, message) => {
  const { problems } = parseQuery(new URLSearchParams({ distribution }), [typed]);
  expect(problems).toEqual([expect.stringMatching(message)]);
});

test('with reduced motion, a still notice replaces the old picture', async () => {
  const still = await pageWith({ 'prefers-reduced-motion': 'reduce' });
  await still.goto(site.url);
  await still.waitForFunction(() => document.querySelector('#points').textContent === '10,000');
  const [old, first, second] = await still.evaluate(async () => {
    const picture = () => document.querySelector('#scatter').toDataURL();
    const pictures = [picture()];
    document.querySelector('#new-seed').click();
    for (let frame = 0; frame < 10; frame++) {
      await new Promise(requestAnimationFrame);
      if (frame % 5 === 4) pictures.push(picture());
    }
    return pictures;
  });
  expect([first === old, first === second]).toEqual([false, true]);
});

test('it is readable at 320 px in forced colours, and runs where history is refused', async () => {
  const odd = await pageWith({ 'forced-colors': 'active' });
  await odd.setViewport({ width: 320, height: 640 });
  await odd.evaluateOnNewDocument(() => {
    history.replaceState = () => {
      throw new DOMException('refused', 'SecurityError');
    };
  });
  await odd.goto(`${site.url}?y=18446744073709551615&distribution=laplace:-9999.125,1000.25`);
  await odd.waitForSelector('#values:not(:empty)');
  await odd.waitForSelector('#rates li');
  expect(await cutFields(odd)).toEqual([]);
  const colours = await odd.evaluate(() => [
    getComputedStyle(document.querySelector('#rates li'), '::after').backgroundColor,
    getComputedStyle(document.querySelector('section')).backgroundColor,
  ]);
  expect(colours[0]).not.toBe(colours[1]);
});

test('a link leads to the guide, and each link of the guide leads on', async () => {
  await page.goto(site.url);
  await Promise.all([page.waitForNavigation(), page.click('header a')]);
  const links = await page.$$eval('a', (all) => all.map(({ href }) => href));
  const local = links.filter((link) => link.startsWith(site.url));
  expect(local.length).toBeGreaterThan(3);
  for (const link of local) {
    const response = await fetch(link);
    const { hash } = new URL(link);
    expect(response.status, link).toBe(200);
    if (hash) expect(await response.text(), link).toContain(`id="${hash.slice(1)}"`);
  }
});

test('each page of the manual has its own title and a way back, and fits a phone', async () => {
  const phone = await pageWith({});
  await phone.setViewport({ width: 320, height: 640 });
  const titles = [];
  for (const path of Object.keys(files).filter((path) => path.endsWith('.md'))) {
    await phone.goto(new URL(path, site.url).href);
    titles.push(await phone.title());
    const found = await phone.evaluate(() => ({
      width: document.documentElement.scrollWidth,
      back: document.querySelector('nav a').href,
      hasMermaid: document.querySelector('.language-mermaid') !== null,
    }));
    expect(found, path).toEqual({ width: 320, back: site.url, hasMermaid: false });
  }
  expect(titles).toContain('Guide');
  expect(titles).toEqual([...new Set(titles)]);
});

test.each([768, 1200, 1280])('at %i px, no field cuts off its number', async (width) => {
  const wide = await pageWith({});
  await wide.setViewport({ width, height: 800 });
  await wide.goto(`${site.url}?y=123456789&distribution=laplace:-9999.125,1000.25`);
  expect(await cutFields(wide)).toEqual([]);
});

test('a stream against itself is fully correlated', async () => {
  await page.goto(`${site.url}?x=3&y=3`);
  await page.waitForSelector('#correlation:not(:empty)');
  expect(await number('correlation')).toBe(1);
});

test('markup in a link is shown as text, and fits a phone', async () => {
  const markup = `"><img src=x onerror=alert(1)><b id=injected>${'W'.repeat(120)}`;
  const query = new URLSearchParams({ seed: markup, x: markup, y: '18446744073709551615' });
  await page.setViewport({ width: 320, height: 640 });
  await page.goto(`${site.url}?${query}`);
  expect(await page.$eval('#seed', (input) => input.value)).toBe(markup);
  expect(await text('code')).toContain(JSON.stringify(markup));
  expect(await text('problem')).toMatch(/^In this link, stream x must be .* got “"><img src=x/);
  expect(await page.$('#injected, main img')).toBeNull();
  await page.waitForSelector('#rates li');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});

test('a bad value in the form is reported, and leaves the link alone', async () => {
  await page.goto(site.url);
  const link = page.url();
  await page.type('#x', 'ten');
  await page.keyboard.press('Enter');
  expect(await text('problem')).toMatch(/^Not run: stream x must be a whole number/);
  expect(page.url()).toBe(link);
});

test.each([
  [`seed=${'a'.repeat(201)}`, /^seed must be one line of at most 200/],
  ['seed=a%0Ab', /^seed must be one line/],
  ['x=-1', /^stream x must be a whole number/],
  ['y=18446744073709551616', /^stream y must be/],
  ['distribution=constructor', /^distribution must be one of normal, /],
  ['distribution=normal:0,1,2', /must be normal:mean,sd/],
])('the link ?%s is refused', (query, message) => {
  expect(parse(query)).toEqual({ ...parse(''), problems: [expect.stringMatching(message)] });
});

test.each([
  ['normal:,2', 'normal:0,2', /mean must be a number/],
  ['poisson:1e300', 'poisson:12', /mean must be a number from 0.01 to 10000/],
  ['uniform:2,1', 'uniform:0,1', /range must be from a min to a higher max/],
  ['uniform:2,2', 'uniform:0,1', /range must be from a min to a higher max/],
  ['binomial:2.5,0.9', 'binomial:40,0.9', /n must be/],
])('in a link, %s gives way to %s', (bad, good, message) => {
  const { settings } = parse(`distribution=${good}`);
  expect(parse(`distribution=${bad}`)).toEqual({
    settings,
    problems: [expect.stringMatching(message)],
  });
});

test("a link's bad parameter gives way to its default, and the rest is kept", async () => {
  await page.goto(`${site.url}?distribution=gamma:3,-1`);
  expect(await text('problem')).toMatch(/gamma's scale must be .* Its default is used/);
  expect(await text('code')).toContain('gamma(3, 1)');
  const fields = await page.$$eval('#family, #parameters input', (all) => all.map((f) => f.value));
  expect(fields).toEqual(['gamma', '3', '1']);
});

test('a Poisson of a large mean stays close to its true CDF', async () => {
  await page.goto(`${site.url}?distribution=poisson:1010`);
  await page.waitForFunction(() => document.querySelector('#values').textContent === '2,000,000');
  expect(await number('gap')).toBeLessThan(1.5 * (await number('gap-limit')));
});

/** The largest gap at a bin's edge, in units of 1/√n. Chance passes 2.5 once in 100,000 times. */
function gapOf(choice) {
  const { distribution, cdf, min, max, bins } = modelOf(choice);
  const values = createRng(choice.name).fill(new Float64Array(200_000), distribution);
  const gaps = Array.from({ length: bins + 1 }, (_, bin) => {
    const edge = min + ((max - min) * bin) / bins;
    let below = 0;
    for (let i = 0; i < values.length; i++) below += values[i] < edge ? 1 : 0;
    return Math.abs(below / values.length - cdf(edge));
  });
  return Math.max(...gaps) * Math.sqrt(values.length);
}

test.each(Object.keys(FAMILIES))("the true curve of %s holds at its parameters' limits", (name) => {
  const corners = FAMILIES[name].parameters.reduce(
    (all, [, , min, max]) => all.flatMap((corner) => [min, max].map((end) => [...corner, end])),
    [[]],
  );
  for (const corner of corners) {
    const { distribution } = parse(`distribution=${name}:${corner}`).settings;
    expect(gapOf(distribution), String(corner)).toBeLessThan(2.5);
  }
});

test.each(Object.keys(FAMILIES))('the true curve of %s is that of its values', (name) => {
  // Off the defaults, where a rate and a scale of 1 would be alike.
  const parameters = FAMILIES[name].parameters.map(([, initial], i) => 2 * initial + i / 8);
  const { settings, problems } = parse(`distribution=${name}:${parameters}`);
  expect(problems).toEqual([]);
  expect(parse(formatQuery(settings)).settings).toEqual(settings);
  expect(gapOf(settings.distribution)).toBeLessThan(2.5);
});
