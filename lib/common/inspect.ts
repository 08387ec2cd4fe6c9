/** The method by which Node, Bun and Deno show an object. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/** The method's third argument. Chai 4 and 5, and so vitest 3, leave it out. */
export type Inspect = ((value: unknown, options?: object) => string) | undefined;

/** Such as `Rng { key: '73…', streamId: 0n }`. With no `inspect`, the caller formats the fields. */
export function shown(name: string, fields: object, options: object, inspect: Inspect): unknown {
  return inspect ? `${name} ${inspect(fields, { ...options, depth: 1 })}` : fields;
}
