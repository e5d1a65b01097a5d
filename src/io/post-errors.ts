/**
 * How a POST fails. A URL can be a secret, so these hold only its masked form, and no cause.
 *
 * @module
 */
import * as Data from "effect/Data";

/** A URL, or the place that it redirects to, is not one that ctx posts to. */
export class UrlRefused extends Data.TaggedError("UrlRefused")<{
  readonly reason: "malformed" | "scheme";
  /** The masked URL that redirected there, if one did. */
  readonly from?: string;
}> {
  override get message(): string {
    const problem = this.reason === "scheme" ? "is neither http nor https" : "is not valid";
    return this.from === undefined
      ? `The URL ${problem}. Give a whole one, such as https://example.com/hook.`
      : `${this.from} redirects to a URL that ${problem}. Check the receiver.`;
  }
}

/** A URL kept redirecting. */
export class TooManyRedirects extends Data.TaggedError("TooManyRedirects")<{
  readonly url: string;
  readonly limit: number;
}> {
  override get message(): string {
    return `${this.url} redirects more than ${this.limit} times. Use the URL that it ends at.`;
  }
}

/** The whole exchange, redirects included, took too long. */
export class PostTimedOut extends Data.TaggedError("PostTimedOut")<{
  readonly url: string;
  readonly millis: number;
}> {
  override get message(): string {
    return `${this.url} did not answer within ${this.millis / 1000} s. Check that it is up.`;
  }
}

const TROUBLE = {
  refused: "the connection was refused",
  name: "its host name is unknown",
  certificate: "no trusted TLS connection could be made",
  permission: "ctx was started without --allow-net",
  broken: "the connection failed",
} as const;

/** The request did not get an answer. */
export class PostFailed extends Data.TaggedError("PostFailed")<{
  readonly url: string;
  readonly reason: keyof typeof TROUBLE;
}> {
  override get message(): string {
    return `Cannot reach ${this.url}: ${TROUBLE[this.reason]}. Check the URL and the network.`;
  }
}

/** Whatever can go wrong in a POST. A status such as 500 is an answer, and none of these. */
export type PostError = UrlRefused | TooManyRedirects | PostTimedOut | PostFailed;
