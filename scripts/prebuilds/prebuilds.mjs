import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { gypEnvironment } from '../../native/gyp-environment.cjs';
import { crossCompile, TOOLCHAINS } from './cross-compile.mjs';
import { installDebianPackages, missingDebianPackages } from '../support/debian.mjs';
import { node, projectRoot, run } from '../support/run.mjs';

/** The targets that Debian builds, and the package suite runs. */
export const SHIPPED = ['linux-x64', 'linux-arm64', 'linux-x64-musl', 'win32-x64'];

/** A published package has these too. */
const FROM_WORKFLOW = ['darwin-arm64', 'darwin-x64', 'win32-arm64', 'linux-arm64-musl'];

/** The Debian packages that build them all, on linux-x64. */
export const PREBUILD_PACKAGES = [
  ...['g++', 'make', 'python3', 'g++-aarch64-linux-gnu'],
  ...SHIPPED.flatMap((target) => TOOLCHAINS[target]?.debianPackages ?? []),
];

const OLD_LINUX_HEADER = 'scripts/prebuilds/old-linux.h';

/** What else than the sources decides a prebuild's bytes. */
const RECIPES = [
  OLD_LINUX_HEADER,
  'scripts/prebuilds/cross-compile.mjs',
  'scripts/prebuilds/node-host.cpp',
  'scripts/prebuilds/prebuilds.mjs',
];

/** It lies beside each prebuild, so that it travels with one from another machine. */
const STAMP = 'sources.sha256';

const PREBUILDS = join(projectRoot, 'prebuilds');

/** As lib/platform/load-addon.ts names it. */
export function ownTarget() {
  const { header } = /** @type {{ header: object }} */ (process.report.getReport());
  const isMusl = process.platform === 'linux' && !('glibcVersionRuntime' in header);
  return `${process.platform}-${process.arch}${isMusl ? '-musl' : ''}`;
}

/** What the tarball holds for a source build. Prebuilds are made from that alone. */
function sourcePaths() {
  /** @type {{ files: string[] }} */
  const { files } = JSON.parse(fs.readFileSync(join(projectRoot, 'package.json'), 'utf8'));
  return ['binding.gyp', ...files.filter((path) => path.startsWith('native/'))];
}

/** The same on every system. */
function digestOfSources() {
  const hash = createHash('sha256');
  /** @param {string} path */
  const add = (path) => {
    const full = join(projectRoot, path);
    if (fs.statSync(full).isFile()) hash.update(path).update(fs.readFileSync(full));
    else
      for (const name of fs.readdirSync(full).sort()) if (name[0] !== '.') add(`${path}/${name}`);
  };
  [...sourcePaths(), ...RECIPES].forEach(add);
  return hash.digest('hex');
}

/**
 * Runs node-gyp on a copy of the sources, which leaves the checkout's own addon as it is.
 * @param {string} target
 * @param {string} prefix Of a glibc target's GNU tools.
 * @returns {string} The addon's path.
 */
function compileWithGyp(target, prefix) {
  const [platform, arch, musl] = target.split('-');
  const folder = join(projectRoot, 'out/prebuilds', target);
  fs.rmSync(folder, { recursive: true, force: true });
  for (const path of sourcePaths()) {
    fs.cpSync(join(projectRoot, path), join(folder, path), { recursive: true });
  }
  fs.cpSync(join(projectRoot, OLD_LINUX_HEADER), join(folder, 'native/old-linux.h'));
  // A missing symbol then fails the load, which falls back, and not a later call.
  const onLinux = platform === 'linux' && { LDFLAGS: '-Wl,-z,now' };
  const onGlibc = onLinux &&
    !musl && {
      CC: `${prefix}gcc`,
      CXX: `${prefix}g++`,
      // The core uses no C++ library at run time. Without the header, ccache has its objects.
      CXXFLAGS: `'-DTHUNDERING_PRELUDE="old-linux.h"'`,
    };
  const gyp = join(projectRoot, 'node_modules/node-gyp/bin/node-gyp.js');
  node([gyp, '--jobs=max', `--arch=${arch}`, 'configure', 'build'], {
    cwd: folder,
    env: { ...gypEnvironment(), ...onLinux, ...onGlibc },
    stdio: 'pipe',
  });
  const addon = join(folder, 'build/Release/thundering.node');
  if (platform !== 'win32') run(`${prefix}strip`, [onLinux ? '--strip-all' : '-Sx', addon]);
  return addon;
}

/** @param {string} target */
function isCurrent(target) {
  const [addon, stamp] = ['thundering.node', STAMP].map((name) => join(PREBUILDS, target, name));
  if (!fs.existsSync(addon) || !fs.existsSync(stamp)) return false;
  return fs.readFileSync(stamp, 'utf8') === digestOfSources();
}

/** A prebuild of older sources would be loaded by JavaScript that it does not match. */
export function removeStalePrebuilds() {
  for (const target of fs.existsSync(PREBUILDS) ? fs.readdirSync(PREBUILDS) : []) {
    if (isCurrent(target)) continue;
    console.error(`Removing the prebuild for ${target}, which is out of date.`);
    fs.rmSync(join(PREBUILDS, target), { recursive: true });
  }
}

/** @param {string} target This machine's or, on linux-x64, any of SHIPPED. */
export async function buildPrebuild(target) {
  if (isCurrent(target)) return;
  console.error(`Compiling the prebuild for ${target}…`);
  const digest = digestOfSources();
  const isOwn = target === ownTarget();
  const toolchain = isOwn ? undefined : TOOLCHAINS[target];
  const addon = toolchain
    ? await crossCompile(target)
    : compileWithGyp(target, isOwn ? '' : 'aarch64-linux-gnu-');
  const folder = join(PREBUILDS, target);
  fs.mkdirSync(folder, { recursive: true });
  fs.copyFileSync(addon, join(folder, 'thundering.node'));
  if (toolchain?.licences) fs.copyFileSync(toolchain.licences, join(folder, 'LICENSES.txt'));
  fs.writeFileSync(join(folder, STAMP), digest);
}

/** Those of SHIPPED that are missing or out of date. */
export const missingPrebuilds = () => SHIPPED.filter((target) => !isCurrent(target));

export function checkHasWorkflowPrebuilds() {
  const missing = FROM_WORKFLOW.filter((target) => !isCurrent(target));
  if (missing.length === 0) return;
  throw new Error(
    `There is no prebuild for ${missing.join(', ')}. ` +
      'Publish the tarball that .github/workflows/prebuilds.yml makes.',
  );
}

export async function buildShippedPrebuilds() {
  const missing = missingPrebuilds();
  if (missing.length === 0) return;
  if (ownTarget() !== 'linux-x64') {
    throw new Error(`The prebuilds for ${missing.join(', ')} must be built on Debian 12, on x64.`);
  }
  const needed = missingDebianPackages(PREBUILD_PACKAGES);
  // `npm publish` runs this too, so it must never ask for a password.
  if (needed.length > 0 && process.getuid?.() !== 0) {
    throw new Error(`The prebuilds need these packages of Debian 12: ${needed.join(' ')}`);
  }
  installDebianPackages(needed);
  for (const target of missing) await buildPrebuild(target);
}
