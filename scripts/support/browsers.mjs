import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const BROWSERS = /** @type {const} */ (['chromium', 'firefox']);
export const BROWSER_PACKAGES = ['chromium', 'firefox-esr'];

/** @typedef {(typeof BROWSERS)[number]} BrowserName */

const COMMANDS = {
  chromium: ['chromium', 'chromium-browser', 'google-chrome'],
  firefox: ['firefox-esr', 'firefox'],
};

// Neither browser is to contact anything but the pages that it is given.
const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/** They give pages a software adapter, SwiftShader. */
const WEBGPU_FLAGS = ['--enable-unsafe-webgpu'];

// Puppeteer's own preferences already turn off updates, telemetry and safe browsing.
const FIREFOX_PREFERENCES = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'browser.region.update.enabled': false,
  'dom.push.connection.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
};

/**
 * The browser's program: the variable CHROMIUM or FIREFOX, else the first on the PATH.
 * @param {BrowserName} name
 * @returns {string | undefined}
 */
export function findBrowser(name) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = COMMANDS[name].flatMap((command) => folders.map((folder) => join(folder, command)));
  return process.env[name.toUpperCase()] || paths.find((path) => existsSync(path));
}

/**
 * Starts a headless browser with an empty profile.
 * @param {BrowserName} name
 * @param {{ webgpu?: boolean }} [options] `webgpu` is for Chromium.
 */
export async function launch(name, { webgpu = false } = {}) {
  const executablePath = findBrowser(name);
  if (!executablePath) {
    throw new Error(`There is no ${name} on the PATH. Install it, or set ${name.toUpperCase()}.`);
  }
  // Not at the top, since suites name BROWSER_PACKAGES before anything else is needed.
  const { default: puppeteer } = await import('puppeteer-core');
  const common = { executablePath, timeout: 120_000 };
  if (name === 'firefox') {
    return puppeteer.launch({ ...common, browser: name, extraPrefsFirefox: FIREFOX_PREFERENCES });
  }
  // Chromium's sandbox refuses to start as root.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const args = [...CHROMIUM_FLAGS, ...(webgpu ? WEBGPU_FLAGS : []), ...asRoot];
  return puppeteer.launch({ ...common, args });
}
