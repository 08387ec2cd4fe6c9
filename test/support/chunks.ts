import { bytesOf } from './common.js';

/** The bytes of all the chunks of a reader or a stream. */
export async function collect(chunks) {
  const copies = [];
  for await (const chunk of chunks) copies.push(Buffer.from(bytesOf(chunk)));
  return Buffer.concat(copies);
}
