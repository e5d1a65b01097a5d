import * as Effect from "effect/Effect";
import { COMMANDS, load, wordsBelow } from "./commands.ts";
import { command, type Flags, GLOBAL_FLAGS, UsageError } from "./kit/command.ts";
import { print } from "./kit/print.ts";

/** What may follow a command's name: the commands below it, and its flags. */
interface Node {
  readonly name: string;
  readonly words: ReadonlyArray<string>;
  readonly flags: Flags;
}

const longFlags = (flags: Flags): Array<string> => Object.keys(flags).map((name) => `--${name}`);

/** The shell code, common to bash and zsh, that sets `offer` from `typed` and `previous`. */
const offerFor = (nodes: ReadonlyArray<Node>): Array<string> => [
  '  local name="" word offer=""',
  '  for word in "${typed[@]}"; do',
  '    case "${name:+$name }$word" in',
  `      ${
    nodes.filter(({ name }) => name).map(({ name }) => `"${name}"`).join("|")
  }) name="\${name:+$name }$word" ;;`,
  "    esac",
  "  done",
  '  case "$name:$previous" in',
  ...nodes.flatMap(({ name, words, flags }) => [
    ...Object.entries(flags).filter(([, { value }]) => value).map((
      [flag, { short, choices = [] }],
    ) =>
      `    "${name}:--${flag}"${short ? `|"${name}:-${short}"` : ""}) offer="${
        choices.join(" ")
      }" ;;`
    ),
    `    "${name}:"*) [[ $current == -* ]] && offer="${longFlags(flags).join(" ")}" || offer="${
      words.join(" ")
    }" ;;`,
  ]),
  "  esac",
];

const bash = (nodes: ReadonlyArray<Node>): Array<string> => [
  "_ctx() {",
  '  local typed=("${COMP_WORDS[@]:1:COMP_CWORD-1}")',
  '  local current="${COMP_WORDS[COMP_CWORD]}" previous="${COMP_WORDS[COMP_CWORD-1]}"',
  ...offerFor(nodes),
  '  COMPREPLY=($(compgen -W "$offer" -- "$current"))',
  "}",
  "complete -o default -F _ctx ctx",
];

const zsh = (nodes: ReadonlyArray<Node>): Array<string> => [
  "#compdef ctx",
  "_ctx() {",
  '  local typed=("${(@)words[2,CURRENT-1]}") current="$words[CURRENT]" previous="$words[CURRENT-1]"',
  ...offerFor(nodes),
  "  if [[ -n $offer ]]; then compadd -- ${=offer}; else _files; fi",
  "}",
  'if [[ $funcstack[1] == _ctx ]]; then _ctx "$@"; else compdef _ctx ctx; fi',
];

const fish = (nodes: ReadonlyArray<Node>): Array<string> => [
  "function __ctx_at",
  "  set -l name ''",
  "  for word in (commandline -opc)[2..]",
  '    set -l longer (string trim -- "$name $word")',
  `    contains -- $longer ${nodes.map(({ name }) => `'${name}'`).join(" ")}; and set name $longer`,
  "  end",
  '  test "$name" = "$argv"',
  "end",
  ...nodes.flatMap(({ name, words, flags }) => {
    const start = `complete -c ctx -n '__ctx_at ${name}'`;
    return [
      ...words.length > 0 ? [`${start} -f -a '${words.join(" ")}'`] : [],
      ...Object.entries(flags).map(([flag, { short, value, choices, help }]) =>
        [
          start,
          `-l ${flag}`,
          short && `-s ${short}`,
          choices ? `-x -a '${choices.join(" ")}'` : value && "-r",
          `-d '${help.replace(/['\\]/g, "\\$&")}'`,
        ]
          .filter(Boolean).join(" ")
      ),
    ];
  }),
];

const SHELLS = new Map(Object.entries({ bash, zsh, fish }));

/** `ctx completion` */
export const completion = command({
  summary: "Print the completion script for bash, zsh or fish",
  args: "SHELL",
  flags: {},
  examples: [
    'eval "$(ctx completion bash)"   # in ~/.bashrc; zsh likewise',
    "ctx completion fish | source",
  ],
  run: (_, [shell = ""]) =>
    Effect.gen(function* () {
      const render = SHELLS.get(shell);
      if (render === undefined) {
        return yield* new UsageError({ problem: "SHELL is bash, zsh or fish." });
      }
      const nodes = yield* Effect.forEach(Object.keys(COMMANDS), (name) =>
        Effect.map(load(name), ({ flags }) => ({
          name,
          words: name === "completion" ? [...SHELLS.keys()] : wordsBelow(name),
          flags: { ...flags, ...GLOBAL_FLAGS },
        })));
      yield* print(render(nodes));
    }),
});
