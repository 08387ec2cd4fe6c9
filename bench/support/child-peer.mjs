// A peer in a child process, which is idle while it is not its turn.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

/**
 * The child answers each line of its input with a line of JSON.
 * @param {string} command @param {string[]} args @param {NodeJS.ProcessEnv} [env]
 */
export function startPeer(command, args, env) {
  const child = spawn(command, args, { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function read() {
    const { done, value } = await lines.next();
    if (done) throw new Error(`${[command, ...args].join(' ')} failed.`);
    return JSON.parse(value);
  }
  /** @param {string} request */
  function ask(request) {
    child.stdin.write(`${request}\n`);
    return read();
  }
  return { read, ask, end: () => child.stdin.end() };
}
