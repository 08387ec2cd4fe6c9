// Carries what a worker threw to the calling thread. A structured clone would drop an error's `code`,
// and all of a DOMException.
import { describe, tagOf } from '../../../common/errors.js';
import { isError } from '../model-errors.js';

const MAX_CAUSES = 8;
const CLASSES = { EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError };

export type SerializedError =
  | { readonly value: unknown }
  | {
      readonly isDomException: boolean;
      readonly name: string;
      readonly message: string;
      readonly stack: string | undefined;
      readonly fields: readonly (readonly [string, unknown])[];
      readonly cause: SerializedError | undefined;
      /** Of an AggregateError. */
      readonly errors: readonly SerializedError[] | undefined;
    };

function cloned(value: unknown): unknown {
  try {
    return structuredClone(value);
  } catch {
    return describe(value);
  }
}

export function serializeError(thrown: unknown, depth = 0): SerializedError {
  if (!isError(thrown)) return { value: cloned(thrown) };
  const { name, message, stack } = thrown;
  const fields = Object.entries(thrown).filter(([key]) => key !== 'cause');
  const { code, errors } = thrown as { code?: unknown; errors?: unknown };
  const isAggregate =
    thrown instanceof AggregateError && Array.isArray(errors) && depth < MAX_CAUSES;
  const isDomException = tagOf(thrown) === 'DOMException';
  // A class may keep its code on the prototype.
  if (code !== undefined && !isDomException) fields.push(['code', code]);
  return {
    isDomException,
    ...(cloned({ name, message, stack }) as { name: string; message: string; stack: string }),
    fields: fields.map(([key, value]) => [key, cloned(value)]),
    cause:
      'cause' in thrown && depth < MAX_CAUSES ? serializeError(thrown.cause, depth + 1) : undefined,
    errors: isAggregate ? errors.map((each) => serializeError(each, depth + 1)) : undefined,
  };
}

export function deserializeError(serialized: SerializedError): unknown {
  if ('value' in serialized) return serialized.value;
  const { isDomException, name, message, stack, fields, cause, errors } = serialized;
  const Class = Object.hasOwn(CLASSES, name) ? CLASSES[name as keyof typeof CLASSES] : Error;
  const aggregate = errors && new AggregateError(errors.map(deserializeError), message);
  const error =
    aggregate ?? (isDomException ? new DOMException(message, name) : new Class(message));
  const define = (key: string, value: unknown, enumerable = false): void => {
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  };
  if (error.name !== name) define('name', name);
  define('stack', stack);
  if (cause) define('cause', deserializeError(cause));
  for (const [key, value] of fields) define(key, value, true);
  return error;
}
