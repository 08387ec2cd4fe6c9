// Results as Markdown.

/** @param {string[]} cells */
export const line = (cells) => `| ${cells.join(' | ')} |`;

const COLUMNS = ['Work', 'Ours', 'Compared with', 'Measured', 'Spread', 'Target'];

export const TABLE_HEAD = `${line(COLUMNS)}\n${line(COLUMNS.map(() => '---'))}`;

/** @param {import('./types.js').Result} result */
export function tableRow({ work, ours, peer, measured, spread = '', target = '', isMet = true }) {
  return line([work, ours, peer, measured, spread, isMet ? target : `${target}, **missed**`]);
}

/** @param {import('./types.js').GroupResults[]} groups */
export function tally(groups) {
  const judged = groups.flatMap(({ results }) => results).filter(({ target }) => target);
  return `${judged.filter(({ isMet }) => isMet).length} of ${judged.length} targets met`;
}
