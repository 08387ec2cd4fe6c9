import { findBrowser, launch } from '../../scripts/hosts/browsers.mjs';
import { pageScript } from '../../scripts/hosts/page-script.mjs';
import { serve } from '../../scripts/hosts/serve.mjs';
import { settings } from '../support/race.mjs';

/**
 * @param {'chromium' | 'firefox'} name @param {string} label @param {string} url
 * @returns {Promise<import('../support/types.js').Result[]>}
 */
async function raceIn(name, label, url) {
  const browser = await launch(name);
  try {
    const page = await browser.newPage();
    await page.goto(url);
    if (globalThis.passTurn) await page.exposeFunction('passTurn', globalThis.passTurn);
    return await page.evaluate(
      async (path, ...args) => (await import(path)).runRaces(...args),
      '/races.js',
      label,
      settings,
    );
  } finally {
    await browser.close();
  }
}

/** @type {import('../support/types.js').Group} */
export default {
  about: 'In a page, on WASM: fills of 65,536 values beside loops over each peer',
  async *run() {
    const script = await pageScript('bench/support/browser-races.mjs');
    const site = await serve({ '/': '<!doctype html>', '/races.js': script });
    try {
      for (const [name, label] of /** @type {const} */ ([
        ['chromium', 'Chromium'],
        ['firefox', 'Firefox'],
      ])) {
        if (findBrowser(name)) yield* await raceIn(name, label, site.url);
        else console.error(`Skipped ${label}: it is not on the PATH.`);
      }
    } finally {
      await site.close();
    }
  },
};
