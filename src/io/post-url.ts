import * as Either from "effect/Either";
import { Buffer } from "node:buffer";
import { UrlRefused } from "./post-errors.ts";

/** A URL without the parts that can be secret: credentials, path and query. */
export const maskUrl = (url: URL): string =>
  // Where there is nothing but a host, the host is the secret.
  url.pathname === "/" && url.search === ""
    ? `${url.protocol}//${url.host.replace(/^\[.*\]|^[^.:]*/, "***")}`
    : `${url.origin}/***`;

/** Parses an http or https URL. With `from`, it is the target of a redirect and may be relative. */
export const httpUrl = (text: string, from?: URL): Either.Either<URL, UrlRefused> => {
  const refused = (reason: UrlRefused["reason"]) =>
    new UrlRefused({ reason, from: from && maskUrl(from) });
  return Either.try({ try: () => new URL(text, from), catch: () => refused("malformed") }).pipe(
    Either.filterOrLeft((url) => /^https?:$/.test(url.protocol), () => refused("scheme")),
  );
};

/** The `Authorization` header that a URL's `user:password@` stands for, if it has one. */
export const basicAuth = ({ username, password }: URL): string | undefined => {
  if (username === "" && password === "") return undefined;
  // Byte by byte, since `decodeURIComponent` throws on a stray percent sign.
  const bytes = `${username}:${password}`.replace(
    /%([0-9a-f]{2})/gi,
    (_, hex: string) => String.fromCharCode(parseInt(hex, 16)),
  );
  return `Basic ${Buffer.from(bytes, "latin1").toString("base64")}`;
};
