// Nothing here is an import or a plain require, which bundlers would follow into the binary.
// It knows the addon's places itself, since a general loader takes longer than all else at start-up.
import manifest from '../../package.json' with { type: 'json' };
import { messageOf } from '../common/errors.js';

const ABSOLUTE_PATH = /^([/\\]|[a-z]:)/i;

const BUNDLER_ADVICE = 'Have the bundler copy the whole package, as its docs/install.md explains';

/**
 * The file that this code is in, which may be an application's bundle. A bundler may put a path of
 * its own here, as Turbopack does under /ROOT. The program's main file then stands in.
 */
function ownFile(): string {
  const { existsSync } = process.getBuiltinModule('node:fs');
  const isReal = (path: unknown): path is string =>
    typeof path === 'string' && ABSOLUTE_PATH.test(path) && existsSync(path);
  if (typeof __filename === 'string' && isReal(__filename)) return __filename;
  const url = import.meta.url as string | undefined;
  const path = url?.startsWith('file:') && process.getBuiltinModule('node:url').fileURLToPath(url);
  return [path, process.argv[1]].find(isReal) ?? process.execPath;
}

/** The installed package's folder, ending with a separator. */
function packageFolder(file: string, load: NodeJS.Require): string {
  const unbundled = /^(.*)dist[/\\]node[/\\]thundering\.cjs$/.exec(file);
  if (unbundled) return unbundled[1];
  let path: string;
  try {
    path = load.resolve('thundering/package.json');
  } catch (error) {
    const reason = `the addon is in the thundering package, which cannot be found from ${file}`;
    throw new Error(`${reason}. ${BUNDLER_ADVICE}`, { cause: error });
  }
  const { version } = load(path) as typeof manifest;
  if (version === manifest.version) return path.slice(0, -'package.json'.length);
  throw new Error(`this bundle holds version ${manifest.version}, but ${path} is of ${version}`);
}

/** Undefined if this code is in a bundle that is far from the package, or of another version. */
export function installedFolder(): string | undefined {
  const file = ownFile();
  try {
    return packageFolder(file, process.getBuiltinModule('node:module').createRequire(file));
  } catch {
    return undefined;
  }
}

/** Asked only once the addon for glibc has failed, which it does on musl, since this is slow. */
function isMusl(): boolean {
  // Deno would ask its user for leave to read /proc.
  if (process.platform !== 'linux' || 'deno' in process.versions) return false;
  const fs = process.getBuiltinModule('node:fs');
  try {
    return /\/ld-musl-|-linux-musl\/libc\.so/.test(fs.readFileSync('/proc/self/maps', 'latin1'));
  } catch {
    // A sandbox hides /proc.
    return !('glibcVersionRuntime' in (process.report.getReport() as { header: object }).header);
  }
}

function whyMissing(folder: string, target: string): string {
  const { existsSync } = process.getBuiltinModule('node:fs');
  // Every install has this file, and no tracer of imports finds it.
  if (existsSync(`${folder}native/core/sources.txt`)) {
    return `there is no prebuilt addon for ${target}, and \`npx thundering compile\` has not been run`;
  }
  return `${folder} is only part of the package, with no addon for ${target}. ${BUNDLER_ADVICE}`;
}

export function loadAddon(): unknown {
  const { existsSync } = process.getBuiltinModule('node:fs');
  const file = ownFile();
  const load = process.getBuiltinModule('node:module').createRequire(file);
  const folder = packageFolder(file, load);

  const failures = new Map<string, unknown>();
  const loadFrom = (place: string): unknown => {
    const path = `${folder}${place}/thundering.node`;
    try {
      return existsSync(path) ? load(path) : undefined;
    } catch (error) {
      failures.set(place, error);
      return undefined;
    }
  };

  let target = `${process.platform}-${process.arch}`;
  let addon = loadFrom('build/Release') ?? loadFrom(`prebuilds/${target}`);
  if (!addon && isMusl()) addon = loadFrom(`prebuilds/${(target += '-musl')}`);
  if (addon) return addon;

  const cause = failures.get('build/Release') ?? failures.get(`prebuilds/${target}`);
  if (cause === undefined) throw new Error(whyMissing(folder, target));
  throw new Error(`the addon did not load (${messageOf(cause).split('\n')[0].trim()})`, { cause });
}
