const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
/** A total this large stands for no limit, so it predicts no end. */
const UNLIMITED = 2 ** 52;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

const compact = (count: number): string =>
  count
    .toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 3 })
    .replace('B', 'G');

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

/** A progress bar on stderr. It shows only on a terminal, and only once a job proves long. */
export class Progress {
  /** It may be an estimate, which changes. */
  total: number;
  readonly #before: number;
  readonly #unit: string;
  readonly #start = performance.now();
  #nextDraw = process.stderr.isTTY ? this.#start + QUIET_MILLISECONDS : Infinity;
  #isShown = false;

  /** `unit` is a plural, such as 'draws'. `before` of them were done by an earlier run. */
  constructor(total: number, unit: string, before = 0) {
    this.total = total;
    this.#before = before;
    this.#unit = unit;
  }

  update(done: number, note = ''): void {
    const now = performance.now();
    if (now < this.#nextDraw || done === this.#before) return;
    this.#nextDraw = now + REDRAW_MILLISECONDS;
    const rate = (1000 * (done - this.#before)) / (now - this.#start);
    const share = done / this.total;
    const width = note ? BAR_WIDTH / 2 : BAR_WIDTH;
    const bar = '#'.repeat(Math.floor(share * width)).padEnd(width, '-');
    const left = this.total > UNLIMITED ? '' : `, ${duration((this.total - done) / rate)} left`;
    const unit = done === 1 ? this.#unit.slice(0, -1) : this.#unit;
    const line =
      `[${bar}] ${Math.floor(100 * share)}%  ${note && `${note}  `}${compact(done)} ${unit}, ` +
      `${compact(rate)}/s${left}`;
    // A line that wraps cannot be redrawn.
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.#isShown = true;
  }

  clear(): void {
    if (this.#isShown) process.stderr.write(CLEAR_LINE);
    this.#isShown = false;
  }
}
