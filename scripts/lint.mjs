// npm run lint. Warnings in C++ and RTL are errors in the builds of `npm run test:all`.
import { startLinters } from './support/linters.mjs';
import { finish, main } from './support/run.mjs';

await main(() => finish(startLinters()));
