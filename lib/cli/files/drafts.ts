// Removes drafts, the temporary files of unfinished output, however the process ends.
// Only SIGKILL and a crash leave them behind.
import { constants } from 'node:os';
import { IS_WINDOWS } from './paths.js';

interface Draft {
  discard(): void;
}

/** The signals that end Node unless they have a listener. */
function fatalSignals(): NodeJS.Signals[] {
  const signals: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  if (IS_WINDOWS) return [...signals, 'SIGBREAK'];
  signals.push('SIGQUIT', 'SIGABRT', 'SIGUSR2', 'SIGALRM', 'SIGVTALRM', 'SIGXCPU');
  if (process.platform === 'linux') signals.push('SIGIO', 'SIGPWR', 'SIGSTKFLT');
  // V8's profiler takes its samples with this one.
  const flags = [...process.execArgv, process.env.NODE_OPTIONS].join(' ');
  return /prof|inspect/.test(flags) ? signals : [...signals, 'SIGPROF'];
}

const SIGNALS = fatalSignals();
const drafts = new Set<Draft>();
let isListening = false;

function discardAll(): void {
  for (const draft of drafts) draft.discard();
}

function discardAllAndDie(signal: NodeJS.Signals): void {
  // Another listener, such as that of --report-on-signal, decides what the signal means.
  if (process.listenerCount(signal) > 1) return;
  discardAll();
  // Windows cannot raise these signals, so this is the code that a shell would show.
  if (IS_WINDOWS) process.exit(128 + constants.signals[signal]);
  stopListening();
  // So that the shell sees the signal as the cause.
  process.kill(process.pid, signal);
}

function stopListening(): void {
  if (drafts.size > 0) return;
  isListening = false;
  process.off('exit', discardAll);
  for (const signal of SIGNALS) process.off(signal, discardAllAndDie);
}

/** Call it before the draft's file is made, so that no signal can come between. */
export function watchDraft(draft: Draft): void {
  drafts.add(draft);
  if (isListening) return;
  isListening = true;
  process.on('exit', discardAll);
  for (const signal of SIGNALS) process.prependListener(signal, discardAllAndDie);
}

export function forgetDraft(draft: Draft): void {
  drafts.delete(draft);
  // Wait a whole turn of the event loop first, or a signal that is already queued would be lost.
  setImmediate(() => setImmediate(stopListening));
}
