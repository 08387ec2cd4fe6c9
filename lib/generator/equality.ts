// Test runners compare objects by their own enumerable properties, so any two generators would be equal.
// Each therefore gets an enumerable getter of its state, under a symbol that `Object.keys` skips.
const STATE = /* @__PURE__ */ Symbol.for('thundering.state/1');

/** Gives the function for a class's constructor to call. `stateOf` must not throw for a proxy. */
export function comparedBy<Instance extends object>(
  stateOf: (instance: Instance) => object | undefined,
): (instance: Instance) => void {
  const property: PropertyDescriptor & ThisType<Instance> = {
    enumerable: true,
    get() {
      return stateOf(this);
    },
    // So that Object.assign from one generator to another does nothing, and does not throw.
    set: () => undefined,
  };
  return (instance) => {
    Object.defineProperty(instance, STATE, property);
  };
}
