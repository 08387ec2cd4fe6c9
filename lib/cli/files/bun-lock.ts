// Bun's sockets refuse an abstract address of the full 108 bytes. No shorter one would do, as Node 20
// pads every address to that length. So Bun binds the same address through libc.
import { closeSync } from 'node:fs';
import { getSystemErrorName } from 'node:util';

interface Ffi {
  dlopen(library: string, signatures: object): { symbols: Libc };
  read: { i32(pointer: number): number };
}

interface Libc {
  socket(family: number, type: number, protocol: number): number;
  bind(descriptor: number, address: Uint8Array, bytes: number): number;
  __errno_location(): number;
}

const SIGNATURES = {
  socket: { args: ['int', 'int', 'int'], returns: 'int' },
  bind: { args: ['int', 'ptr', 'u32'], returns: 'int' },
  __errno_location: { returns: 'ptr' },
};

// Linux's, on x64 and arm64.
const AF_UNIX = 1;
const SOCK_STREAM = 1;
const SOCK_CLOEXEC = 0x80000;

let libc: Libc | undefined;

/** Returns the socket's descriptor, or throws an error with a `code` as Node's have. */
export function bindOnBun(address: string): number {
  const ffi = process.getBuiltinModule('bun:ffi') as Ffi;
  // musl answers to this name too.
  libc ??= ffi.dlopen('libc.so.6', SIGNATURES).symbols;
  const errno = libc.__errno_location();
  const sockaddr = Buffer.concat([Uint8Array.of(AF_UNIX, 0), Buffer.from(address)]);
  const descriptor = libc.socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  if (descriptor >= 0 && libc.bind(descriptor, sockaddr, sockaddr.length) === 0) return descriptor;
  const code = getSystemErrorName(-ffi.read.i32(errno));
  if (descriptor >= 0) closeSync(descriptor);
  throw Object.assign(new Error(code), { code });
}
