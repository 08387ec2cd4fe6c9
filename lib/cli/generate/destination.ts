import { messageOf } from '../../common/errors.js';
import { UsageError } from '../command.js';
import { openOutput, openWholeFile, type Output } from './output.js';
import { isSameFile } from './paths.js';

/** Where a run's values go, and the state that follows them. */
export class Destination {
  readonly output: Output;
  readonly #state: Output | undefined;

  constructor(outputPath: string | undefined, statePath: string | undefined) {
    // First, since a named pipe blocks until it is read, and a draft's signal handlers could not run.
    this.output = openOutput(outputPath);
    if (statePath === undefined) return;
    try {
      // Opened now, so that a state which cannot be saved stops the job before it starts.
      const state = (this.#state = openWholeFile(statePath));
      if (isSameFile(state.file.target, this.output.file?.target ?? this.output.descriptor)) {
        throw new UsageError('--state and the output must be different files, but they are one');
      }
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  /** Puts the output in place, then the state. A failure says which of them was saved. */
  async save(stateText: string): Promise<void> {
    const { output } = this;
    const state = this.#state;
    let isOutputSaved = !output.file;
    try {
      await state?.write(`${stateText}\n`);
      await output.file?.flush();
      await state?.file?.flush();
      output.file?.publish();
      isOutputSaved = true;
      state?.file?.publish();
    } catch (error) {
      if (!state) throw error;
      const outcome = isOutputSaved
        ? `All the values were written to ${output.name}, but ${state.name} is unchanged, so the ` +
          `next run would repeat them. To go on after them, put this in ${state.name}:\n${stateText}`
        : `Nothing was saved: ${output.name} and ${state.name} are unchanged.`;
      throw new Error(`${messageOf(error)}\n${outcome}`, { cause: error });
    }
  }

  /** Removes whatever was not put in place. */
  discard(): void {
    this.output.file?.discard();
    this.#state?.file?.discard();
  }
}
