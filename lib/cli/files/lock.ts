// A lock that the system holds for this process, and so lets go of however the process ends.
import { createHash } from 'node:crypto';
import { closeSync, constants, openSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, messageOf } from '../../common/errors.js';
import { warn } from '../command.js';
import { bindOnBun } from './bun-lock.js';
import { foldedName, identityOf, IS_WINDOWS } from './paths.js';

type Unlock = () => void;

const HELD_BY_ANOTHER = ['EADDRINUSE', 'EAGAIN', 'EBUSY'];
const RETRY_MILLISECONDS = 50;
/** Versions of Node pad a shorter address differently, and would not see each other's locks. */
const SOCKET_ADDRESS_BYTES = 108;
/** libuv's on Windows, and otherwise that of <fcntl.h> on macOS and the BSDs. */
const O_EXLOCK = IS_WINDOWS ? 0x10000000 : 0x20;

/** Only one process can listen at an address, and Linux's abstract addresses are not files. */
function listenAt(address: string): Promise<Unlock> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy()).unref();
    server.on('error', reject).listen({ path: address, exclusive: true }, () => {
      resolve(() => server.close());
    });
  });
}

async function tryLock(name: string): Promise<Unlock> {
  const address = `\0${name}`.padEnd(SOCKET_ADDRESS_BYTES, '-');
  const hasFileLocks = /win32|darwin|bsd/.test(process.platform);
  if (!hasFileLocks && !process.versions.bun) return listenAt(address);
  const descriptor = hasFileLocks
    ? openSync(join(tmpdir(), name), constants.O_CREAT | constants.O_NONBLOCK | O_EXLOCK)
    : bindOnBun(address);
  return () => {
    closeSync(descriptor);
  };
}

/** Made from the folder's inode and the file's name, since each save gives the file a new inode. */
function lockName(target: string): string {
  const name = process.platform === 'linux' ? basename(target) : foldedName(target);
  const place = `${identityOf(dirname(target)) ?? dirname(target)}/${name}`;
  return `thundering-${createHash('sha256').update(place).digest('hex')}`;
}

/**
 * Waits until no other run on this machine holds `target`, a path from `finalTarget` that messages
 * call `label`. Where a sandbox forbids the lock, it warns and goes on without one.
 */
export async function lock(target: string, label: string): Promise<Unlock> {
  const name = lockName(target);
  for (let tries = 0; ; tries++) {
    try {
      return await tryLock(name);
    } catch (error) {
      if (!HELD_BY_ANOTHER.includes(codeOf(error))) {
        const isDenied = error instanceof Error && error.name === 'NotCapable';
        const cause = isDenied
          ? 'Deno needs --allow-net for that'
          : codeOf(error) || messageOf(error);
        warn(`cannot lock ${label} (${cause}), so runs that overlap may give the same values`);
        return () => undefined;
      }
    }
    if (tries === 0) process.stderr.write(`Waiting for another run to finish with ${label}…\n`);
    await sleep(RETRY_MILLISECONDS);
  }
}
