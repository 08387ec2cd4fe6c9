// Paths such as /dev/fd/3 and /dev/stderr, which name a file that is already open.
import * as fs from 'node:fs';

const DESCRIPTOR_PATH = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;
const OWN = '/proc/self/fd';

/** The folders of `path` must be real ones, not links. */
export const namesDescriptor = (path: string): boolean => DESCRIPTOR_PATH.test(path);

/**
 * A number that the caller left closed may be Node's own: an event queue, or a pipe of which it has
 * both ends. Only Linux shows this.
 */
function isNodesOwn(descriptor: number): boolean {
  if (descriptor <= 2 || !fs.existsSync(OWN)) return false;
  const file = fs.readlinkSync(`${OWN}/${descriptor}`);
  const readsIt = (other: string): boolean => {
    const stats = fs.lstatSync(`${OWN}/${other}`, { throwIfNoEntry: false });
    const isForReading = stats !== undefined && (stats.mode & fs.constants.S_IWUSR) === 0;
    return isForReading && fs.readlinkSync(`${OWN}/${other}`) === file;
  };
  return (
    file.startsWith('anon_inode:') ||
    (file.startsWith('pipe:') && fs.readdirSync(OWN).some(readsIt))
  );
}

/** A descriptor that appends to `path`. Reopening it would truncate it, or lose its offset. */
export function descriptorAt(path: string): number {
  const [, owner, number] = DESCRIPTOR_PATH.exec(path) as (string | undefined)[];
  if (owner !== undefined && owner !== fs.readlinkSync('/proc/self')) return fs.openSync(path, 'a');
  if (!fs.existsSync(path) || isNodesOwn(Number(number))) {
    throw new Error('it is not open for writing');
  }
  return Number(number);
}
