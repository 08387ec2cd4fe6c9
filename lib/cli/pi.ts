import { estimatePi } from '../montecarlo/pi.js';
import { comparison, grouped, runStudy, STUDY_FLAGS } from './case-study.js';
import { defineCommand } from './command.js';
import { parseCount } from './values.js';

const DEFAULT_DRAWS = '1e8';

export const command = defineCommand({
  about:
    'Estimates π from the share of random points in a square that lie inside its circle.\n' +
    'One seed gives the same hits on every back end.',
  flags: {
    draws: { value: 'N', short: 'n', about: `The points to draw, ${DEFAULT_DRAWS} by default` },
    ...STUDY_FLAGS,
  },
  examples: ['--draws 1e10', '--seed 42 --draws 1e11 --threads 8 --json'],
  run(given) {
    const draws = parseCount('--draws', given.draws ?? DEFAULT_DRAWS, 1);
    return runStudy(given, {
      count: draws,
      unit: 'draws',
      run: (options) => estimatePi({ ...options, draws }),
      fields: ({ estimate, standardError, hits }) => [
        ...comparison(['estimate', estimate], standardError, ['π', Math.PI]),
        ['hits', `${grouped(hits)} of ${grouped(draws)} draws`],
      ],
    });
  },
});
