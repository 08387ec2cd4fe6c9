import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { launchWebKit } from './webkit.mjs';

export const BROWSERS = /** @type {const} */ (['chromium', 'firefox', 'webkit']);
export const BROWSER_PACKAGES = ['chromium', 'firefox-esr', 'webkit2gtk-driver', 'xvfb'];

/** @typedef {(typeof BROWSERS)[number]} BrowserName */

const COMMANDS = {
  chromium: ['chromium', 'chromium-browser', 'google-chrome'],
  firefox: ['firefox-esr', 'firefox'],
  webkit: ['WebKitWebDriver'],
};

// No browser is to contact anything but the pages that it is given.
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
 * The browser's program: the variable CHROMIUM, FIREFOX or WEBKIT, else the first on the PATH.
 * @param {BrowserName} name
 * @returns {string | undefined}
 */
export function findBrowser(name) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = COMMANDS[name].flatMap((command) => folders.map((folder) => join(folder, command)));
  return process.env[name.toUpperCase()] || paths.find((path) => existsSync(path));
}

/** @param {BrowserName} name */
function programOf(name) {
  const path = findBrowser(name);
  if (path) return path;
  throw new Error(`There is no ${name} on the PATH. Install it, or set ${name.toUpperCase()}.`);
}

/** Any of BROWSERS, of which only `launch`'s have all of Puppeteer's methods. @param {BrowserName} name */
export const launchAny = (name) =>
  name === 'webkit' ? launchWebKit(programOf(name)) : launch(name);

/**
 * Starts a headless browser with an empty profile.
 * @param {'chromium' | 'firefox'} name
 * @param {{ webgpu?: boolean }} [options] `webgpu` is for Chromium.
 */
export async function launch(name, { webgpu = false } = {}) {
  const executablePath = programOf(name);
  // Not at the top, since suites name BROWSER_PACKAGES before anything else is needed.
  const { default: puppeteer } = await import('puppeteer-core');
  const common = { executablePath, timeout: 120_000 };
  if (name === 'firefox') {
    // As root it refuses a HOME that another user owns, which is what GitHub gives a container.
    const HOME = mkdtempSync(join(tmpdir(), 'thundering-firefox-'));
    const env = { ...process.env, HOME };
    const browser = await puppeteer.launch({
      ...common,
      browser: name,
      env,
      extraPrefsFirefox: FIREFOX_PREFERENCES,
    });
    browser
      .process()
      ?.once('exit', () => rmSync(HOME, { recursive: true, force: true, maxRetries: 5 }));
    return browser;
  }
  // Chromium's sandbox refuses to start as root.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const args = [...CHROMIUM_FLAGS, ...(webgpu ? WEBGPU_FLAGS : []), ...asRoot];
  return puppeteer.launch({ ...common, args });
}
