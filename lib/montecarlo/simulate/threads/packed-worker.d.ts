/** worker.ts with all that it imports, deflated and in base64. scripts/build/node-bundles.mjs makes it. */
declare module '#packed-worker' {
  const text: string;
  export default text;
}
