/** The default export of each file in scripts/suites. `npm run test:all` finds and runs them all. */
export interface Suite {
  /** One line, printed as the suite starts. */
  about: string;
  debianPackages: string[];
  /**
   * Compiles or installs what `run` needs. It is called in a process of its own, which takes the time
   * that other suites leave idle, so it must write nothing that they use.
   */
  build?(): void | Promise<void>;
  /** Throws on failure. The addon and dist/ are built before it is called. */
  run(): void | Promise<void>;
}
