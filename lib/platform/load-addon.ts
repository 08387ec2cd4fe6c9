// Nothing here is an import or a plain require, which bundlers would follow into the binary.
// It knows the addon's two places itself, since a general loader takes longer than all else at start-up.
import manifest from '../../package.json' with { type: 'json' };
import { messageOf } from '../common/errors.js';

const ABSOLUTE_PATH = /^([/\\]|[a-z]:)/i;

function firstLine(text: string): string {
  return text.split('\n')[0].trim();
}

/** The file that this code is in, which may be an application's bundle. */
function ownFile(): string {
  if (typeof __filename === 'string' && ABSOLUTE_PATH.test(__filename)) return __filename;
  return process.getBuiltinModule('node:url').fileURLToPath(import.meta.url);
}

/** The installed package's folder, ending with a separator. */
function packageFolder(file: string, load: NodeJS.Require): string {
  const unbundled = /^(.*)dist[/\\]node[/\\]thundering\.c?js$/.exec(file);
  if (unbundled) return unbundled[1];
  let path: string;
  try {
    path = load.resolve('thundering/package.json');
  } catch (error) {
    throw new Error(`the addon is in the thundering package, which cannot be found from ${file}`, {
      cause: error,
    });
  }
  const { version } = load(path) as typeof manifest;
  if (version === manifest.version) return path.slice(0, -'package.json'.length);
  throw new Error(`this bundle holds version ${manifest.version}, but ${path} is of ${version}`);
}

/** native/install.cjs leaves a log when it cannot compile, with the cause on its first line. */
function whyNotCompiled(folder: string): string {
  const log = `${folder}build/install.log`;
  try {
    const cause = firstLine(process.getBuiltinModule('node:fs').readFileSync(log, 'utf8'));
    return `compiling one failed (${cause}; see ${log})`;
  } catch {
    return 'none was compiled at install';
  }
}

export function loadAddon(): unknown {
  const { existsSync } = process.getBuiltinModule('node:fs');
  const file = ownFile();
  const load = process.getBuiltinModule('node:module').createRequire(file);
  const folder = packageFolder(file, load);
  const target = `${process.platform}-${process.arch}`;

  let failure: Error | undefined;
  for (const place of ['build/Release', `prebuilds/${target}`]) {
    const path = `${folder}${place}/thundering.node`;
    if (!existsSync(path)) continue;
    try {
      return load(path);
    } catch (error) {
      const message = `the addon did not load (${firstLine(messageOf(error))})`;
      failure ??= new Error(message, { cause: error });
    }
  }
  throw (
    failure ?? new Error(`there is no prebuilt addon for ${target}, and ${whyNotCompiled(folder)}`)
  );
}
