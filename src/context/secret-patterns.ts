/**
 * What secretlint's preset leaves out: credentials that are known by their label or their general
 * shape. Every repetition is bounded or cannot restart inside itself, so a scan takes linear time.
 *
 * @module
 */
import type { Match } from "./secret-rules.ts";

interface Pattern {
  readonly rule: string;
  /** Its last group is the value, and ends the match. */
  readonly pattern: RegExp;
  readonly accept?: (value: string, match: RegExpExecArray) => boolean;
}

const PLACEHOLDER =
  /^[$<{[(%*.~/@]|[<>{}]|\.\.\.|…|\*\*|x{4}|your|change.?me|placeholder|redacted|dummy|^(?:example|process\.env|os\.|env[.:[])/i;
/** `FOO_BAR`, `config.token`, `getToken(`, `src/auth.ts`, a URL: a secret's name or place. */
const REFERENCE =
  /^[A-Z][A-Z\d]*(?:_[A-Z\d]+)+$|^[A-Za-z_]+(?:(?:\.|::|->)[A-Za-z_]+)+$|^[\w.]+[([]|^\w+:\/\/|^[\w./-]+\.[a-z]{1,5}(?::\d+)?$/;
const TERM =
  /^(?:argon2|bcrypt|scrypt|pbkdf2|sha-?\d|md5|aes-?\d|base(?:32|64)|[hre]s\d{3}|oauth2|utf-?8|\d+[- ]?[a-z]+\+?$)/i;

const isValue = (value: string): boolean =>
  !PLACEHOLDER.test(value) && !REFERENCE.test(value) && !TERM.test(value);

const mixed = (value: string): boolean => /[A-Za-z]/.test(value) && /\d/.test(value);

const isPassword = (value: string, [, sign = "", quote = ""]: RegExpExecArray): boolean => {
  if (!isValue(value) || /^(?:\D*password|string|secret|required|undefined)$/i.test(value)) {
    return false;
  }
  // After a colon or "is" comes prose as often as a value, so there a word has to look like one.
  const assigned = sign === "=" || quote === '"' || quote === "'";
  return assigned || mixed(value) || /^\d+$|[A-Za-z][!@#$%^&]|^\p{Ll}+(?:-\p{Ll}+){3}/u.test(value);
};

const isKey = (value: string): boolean =>
  isValue(value) &&
  ((mixed(value) && !/^[a-z]+(?:[-_][a-z]+)+[-_]?v?\d{1,2}$/.test(value)) ||
    (value.length >= 20 && (value.match(/[a-z][A-Z]/g)?.length ?? 0) > value.length / 6));

const labelled = (label: string, shortest: number): RegExp =>
  new RegExp(
    `(?:${label})["'\`*]{0,3}[ \\t]{0,40}(=|:|：|=>|:=|\\bis\\b:?)\\*{0,2}[ \\t]{0,40}(["'\`]?)` +
      `((?<=["'])[^\\n"']{${shortest},200}(?=["'])|[^\\s"'\`]{${shortest},512})`,
    "gi",
  );

const PATTERNS: ReadonlyArray<Pattern> = [
  {
    rule: "password",
    pattern: labelled(
      "pass(?:word|wd|phrase|wort)|[_.]pass|[_.]pwd|密码|パスワード|비밀번호|contraseña|mot de passe",
      6,
    ),
    accept: isPassword,
  },
  {
    rule: "api-key",
    pattern: labelled(
      "secret|token|credentials?|(?:api|access|secret|private|auth|signing|encryption|account|master)[ _-]?key",
      10,
    ),
    accept: isKey,
  },
  {
    rule: "bearer-token",
    pattern: /\b(?:Bearer|Authorization: Basic) ([\w.~+/=-]{16,4096})/g,
    accept: isKey,
  },
  {
    rule: "url-password",
    pattern: /:\/\/[^\s:/@]{0,100}:([^\s/@]{3,200})(?=@[\w[])/g,
    accept: (value) =>
      !PLACEHOLDER.test(value) && !/^(?:pass(?:word)?|pwd|secret|token)$/i.test(value),
  },
  { rule: "jwt", pattern: /(?<![\w-])(eyJ[\w-]{8,}\.eyJ[\w-]{8,}\.[\w-]{8,})/g },
  {
    rule: "aws",
    pattern: /\b((?:AKIA|ASIA)[A-Z\d]{16})\b/g,
    accept: (id) => !id.endsWith("EXAMPLE"),
  },
  { rule: "google", pattern: /\b(AIza[\w-]{35})/g },
  { rule: "api-key", pattern: /(?<![\w-])((?:sk-|gh[pousr]_|whsec_)[\w-]{24,})/g, accept: isKey },
  {
    rule: "private-key",
    pattern:
      /(-----BEGIN [A-Z ]{0,20}PRIVATE KEY[A-Z ]{0,8}-----(?:[\s>]|\\n){1,40}(?:[\w-]{1,20}: [^\n]{1,80}\s{1,40}){0,4}[\w+/=]{16}[\w+/=\s\\>]{0,20000})/g,
  },
];

/** Finds passwords, keys and tokens that no provider rule knows. */
export const genericSecrets = (text: string): Array<Match> =>
  PATTERNS.flatMap(({ rule, pattern, accept }) =>
    [...text.matchAll(pattern)].flatMap((match) => {
      const raw = match.at(-1) ?? "";
      const value = raw.replace(/[\s.,;:)*]{1,8}$/, "");
      const start = match.index + match[0].length - raw.length;
      return accept?.(value, match) === false ? [] : [{ start, end: start + value.length, rule }];
    })
  );
