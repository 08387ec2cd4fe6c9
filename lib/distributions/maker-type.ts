/** `Fields`, where any parameter may be an array. */
export type Listed<Fields> = {
  readonly [Name in keyof Fields]: Name extends 'kind' ? Fields[Name] : number | readonly number[];
};

/** A function that makes a one-valued distribution. */
export type Maker<Fields, Numbers extends unknown[]> = {
  (...parameters: Numbers): Fields;
  /** With arrays of one length d, value i takes entry `i % d`, and a bank's stream s entry s. */
  (...parameters: { [Index in keyof Numbers]: Numbers[Index] | ArrayLike<number> }): Listed<Fields>;
  // A callback's type is inferred from its last signature.
  // eslint-disable-next-line @typescript-eslint/unified-signatures
  (...parameters: Numbers): Fields;
};
