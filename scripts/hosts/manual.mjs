import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import Slugger from 'github-slugger';
import { Marked } from 'marked';
import { projectRoot } from '../support/run.mjs';

const STYLE = `
:root { color-scheme: light dark }
body { max-width: 52rem; margin: auto; padding: 1rem; font: 1rem/1.5 system-ui; overflow-wrap: break-word }
nav { display: flex; gap: 1.5rem }
pre, table { display: block; overflow: auto; border-collapse: collapse }
pre, td, th { padding: 0.3rem 0.6rem; border: 1px solid #8886 }
img { max-width: 100% }`;

/** @param {string} markdown */
function toHtml(markdown) {
  const slugger = new Slugger();
  const marked = new Marked({
    renderer: {
      heading({ depth, text, tokens }) {
        return `<h${depth} id="${slugger.slug(text)}">${this.parser.parseInline(tokens)}</h${depth}>`;
      },
    },
  });
  const body = marked.parse(markdown, { async: false });
  const title = /<h1 .*?<\/h1>/.exec(body)?.[0].replace(/<.*?>/g, '') ?? 'thundering';
  return `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
<title>${title}</title><link rel="icon" href="/bolt.svg"><style>${STYLE}</style>
<nav><a href="/">← The demo</a><a href="/README.md#manual">Contents</a></nav>
${body}`;
}

/** @param {string} path */
function fileToServe(path) {
  const full = join(projectRoot, path);
  /** @type {(type: string, body: string) => import('./serve.mjs').Files[string]} */
  const as = (type, body) => ({ body, headers: { 'content-type': `${type}; charset=utf-8` } });
  if (statSync(full).isDirectory())
    return as('text/plain', `This is the folder ${path.slice(1)} of your clone.`);
  if (/\.(png|svg)$/.test(path)) return readFileSync(full);
  const text = readFileSync(full, 'utf8');
  return path.endsWith('.md') ? as('text/html', toHtml(text)) : as('text/plain', text);
}

/**
 * A page of the manual as HTML, with every file that its links lead to, for `serve`.
 * @param {string} start From the project's root, with a leading slash.
 */
export function manualFiles(start) {
  const paths = new Set([start]);
  for (const path of paths) {
    if (!path.endsWith('.md')) continue;
    const text = readFileSync(join(projectRoot, path), 'utf8');
    for (const link of text.match(/(?<=\]\()[\w/.-]+(?=[#)])/g) ?? []) {
      const target = posix.resolve(posix.dirname(path), link);
      if (existsSync(join(projectRoot, target))) paths.add(target);
    }
  }
  return Object.fromEntries(Array.from(paths, (path) => [path, fileToServe(path)]));
}
