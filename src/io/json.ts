import * as Either from "effect/Either";
import * as Option from "effect/Option";
import * as Predicate from "effect/Predicate";

/** A JSON object whose values are still unchecked. */
export type JsonObject = Readonly<Record<string, unknown>>;

/** The object that a text holds, if it holds one. */
export const parseObject = (text: string): JsonObject | undefined =>
  Either.try((): unknown => JSON.parse(text)).pipe(
    Either.getRight,
    Option.filter(Predicate.isRecord),
    Option.getOrUndefined,
  );

/** A value if it is an object; otherwise an empty one. */
export const asObject = (value: unknown): JsonObject => Predicate.isRecord(value) ? value : {};

/** A value if it is a string with something in it. */
export const asText = (value: unknown): string | undefined =>
  typeof value === "string" && value !== "" ? value : undefined;

/** The strings of a value that is an array; otherwise none. */
export const asTexts = (value: unknown): Array<string> =>
  Array.isArray(value) ? value.filter(Predicate.isString) : [];
