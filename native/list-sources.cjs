// Prints the sources of the folders named, for binding.gyp. Each folder but the core becomes one
// translation unit in build/, which compiles five times as fast, since headers are most of its cost.
const { existsSync, mkdirSync, readFileSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');

/** A prebuild names a header that must come before all others. */
const PRELUDE = '#ifdef THUNDERING_PRELUDE\n#include THUNDERING_PRELUDE\n#endif\n';

/** @param {string} folder @param {string[]} files */
function writeUnit(folder, files) {
  const name = `build/units/${folder}.cpp`;
  const path = join(__dirname, '..', name);
  const text = PRELUDE + files.map((file) => `#include "${folder}/${file}"\n`).join('');
  mkdirSync(dirname(path), { recursive: true });
  // A new date would have it compiled again.
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileSync(path, text);
  return name;
}

for (const folder of process.argv.slice(2)) {
  const files = readFileSync(join(__dirname, folder, 'sources.txt'), 'utf8').match(/\S+/g) ?? [];
  if (folder === 'core') for (const file of files) console.log(`native/core/${file}`);
  else console.log(writeUnit(folder, files));
}
