// The package exports neither these types nor the families', so a user's own declarations must be
// able to spell them out. TypeScript does that for a type that is not exported or that has no
// name, as the result of an index or a condition has none.

/** `Fields`, where any parameter may be an array. */
export type Listed<Fields> = [
  {
    readonly [Name in keyof Fields]: Name extends 'kind'
      ? Fields[Name]
      : number | readonly number[];
  },
][0];

/** Marks the type of a multivariate distribution, which has no such property. */
export type Multivariate = [{ readonly isMultivariate?: true }][0];

/** A function that makes a one-valued distribution. */
export type Maker<Fields, Numbers extends unknown[]> = Fields extends unknown
  ? {
      (...parameters: Numbers): Fields;
      /** With arrays of one length d, value i takes entry `i % d`, and a bank's stream s entry s. */
      (
        ...parameters: { [Index in keyof Numbers]: Numbers[Index] | ArrayLike<number> }
      ): Listed<Fields>;
      // A callback's type is inferred from its last signature.
      // eslint-disable-next-line @typescript-eslint/unified-signatures
      (...parameters: Numbers): Fields;
    }
  : never;
