import { join } from 'node:path';
import { readPage } from '../../docs/page.js';
import { run } from './commands.js';
import { packageFolder } from './projects.js';

/** Runs the block of docs/install.md that starts with `words`, with `source` in place of its path. */
export function followDocs(folder, words, source, env) {
  const { blocks } = readPage(join(packageFolder, 'docs/install.md'));
  const { text } = blocks.find((block) => block.text.startsWith(words));
  const script = text.replace(/\/path\/to\/[\w.-]+/g, source);
  // npx is never to fetch a package of our name.
  return run(folder, ['sh', '-ec', script], { ...env, npm_config_yes: 'false' });
}
