// Resolves paths by asking the file system, since links, case and devices make their text unreliable.
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { isNotUtf8 } from '../command.js';
import { namesDescriptor } from './descriptors.js';

export const IS_WINDOWS = process.platform === 'win32';

const MAX_LINKS = 40;
const WINDOWS_DEVICE = /^(nul|con|conout\$|prn|aux|com[1-9]|lpt[1-9]):?$/i;
const WINDOWS_PIPE = /^[\\/]{2}[.?][\\/]pipe[\\/]/i;

/** The path that opens the Windows device or pipe that `path` names. Node takes NUL for a file. */
export function windowsDevice(path: string): string | undefined {
  if (!IS_WINDOWS) return undefined;
  if (WINDOWS_PIPE.test(path)) return path;
  const device = WINDOWS_DEVICE.exec(path.replace(/.*[\\/]/, ''))?.[1];
  return device && `\\\\.\\${device}`;
}

/** Checked early, since Windows would report a bad name only at the final rename, as "not found". */
export function checkFileName(path: string): void {
  const forbidden = IS_WINDOWS ? /[<>:"|?*]|[^ -\uffff]/.exec(basename(path)) : null;
  if (forbidden) throw new Error(`Windows allows no ${JSON.stringify(forbidden[0])} in a name`);
}

export const namesFolder = (path: string): boolean => /[/\\]$/.test(path);

/** The file that a write to `path` would change, whether or not it exists yet, or its descriptor. */
export function finalTarget(path: string): string {
  for (let links = 0; links < MAX_LINKS; links++) {
    const folder = fs.realpathSync.native(dirname(path));
    path = join(folder, basename(path));
    if (isNotUtf8(path)) throw new Error('its full path is not UTF-8');
    if (namesDescriptor(path)) return path;
    if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
    const link = fs.readlinkSync(path);
    // Not `join`, which would collapse `link/..` without following the link.
    path = isAbsolute(link) ? link : folder + sep + link;
  }
  throw new Error('it is a loop of links');
}

export function identityOf(file: string | number): string | undefined {
  const stats =
    typeof file === 'number'
      ? fs.fstatSync(file, { bigint: true })
      : fs.statSync(file, { bigint: true, throwIfNoEntry: false });
  // Some network drives number every file 0.
  return stats?.ino ? `${stats.dev}:${stats.ino}` : undefined;
}

/** Its name, as a file system that ignores case compares it. */
export const foldedName = (path: string): string => basename(path).normalize().toUpperCase();

/** Makes the first name in a scratch folder, and looks for it under the second. */
function wouldBeOneFile(first: string, second: string): boolean {
  if (foldedName(first) !== foldedName(second)) return false;
  const scratch = fs.mkdtempSync(join(dirname(first), '.thundering-'));
  try {
    fs.writeFileSync(join(scratch, basename(first)), '');
    return fs.existsSync(join(dirname(second), basename(scratch), basename(second)));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** `target` comes from `finalTarget`, and so does `other` unless it is an open descriptor. */
export function isSameFile(target: string, other: string | number): boolean {
  if (target === other) return true;
  const identity = identityOf(target);
  if (identity !== undefined) return identity === identityOf(other);
  return typeof other === 'string' && wouldBeOneFile(target, other);
}
