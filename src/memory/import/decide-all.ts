import * as Effect from "effect/Effect";
import { scanTexts } from "../../context/secrets.ts";
import type { Io } from "../../io/disk.ts";
import { mapWithProgress } from "../../io/progress.ts";
import type { Bridge } from "../bridge.ts";
import { survey } from "../mirror/survey.ts";
import type { Target } from "../sort/note.ts";
import { type Decision, type Grounds, held, makeDecider } from "./decide.ts";
import type { Sighting } from "./read-notes.ts";

/** Each note with the decision about it. */
export type Decided = ReadonlyArray<readonly [Sighting, Decision]>;

const LEFT: Decision = { action: "skip", target: "skip", reason: "left for later" };

const STALE: Decision = {
  action: "skip",
  target: "skip",
  reason: "the mirror has a newer version; run `ctx memory restore`",
};

/** A topic that is behind the mirror is an older text, not a correction. */
const withoutStaleUpdates = (bridge: Bridge, decided: Decided): Io<Decided> =>
  Effect.gen(function* () {
    if (!decided.some(([, { replaces, kept }]) => replaces ?? kept)) return decided;
    const { pairs } = yield* survey(bridge);
    const behind = new Set(pairs.filter(({ side }) => side === "incoming").map(({ name }) => name));
    return decided.map((
      [sighting, decision],
    ) => [
      sighting,
      (decision.replaces ?? decision.kept) && behind.has(sighting.note.file) ? STALE : decision,
    ]);
  });

/** Joining a heading and its item, or two lines, can bring a label and its value together. */
const withoutNewSecrets = ({ project }: Bridge, decided: Decided): Io<Decided> =>
  Effect.gen(function* () {
    const rearranged = decided.filter(([{ note }, { rendered }]) =>
      rendered !== undefined &&
      (note.contextLines.length > 0 || note.topic || note.endLine > note.line)
    );
    const scans = yield* scanTexts(
      project.config,
      rearranged.map(([, { rendered = "" }]) => rendered),
    );
    const found = new Map(
      rearranged.map(([sighting], at) => [sighting, scans[at]?.secrets[0]?.rule]),
    );
    return decided.map(([sighting, decision]) => {
      const [rule, { line, endLine }] = [found.get(sighting), sighting.note];
      if (rule === undefined) return [sighting, decision];
      return [
        { ...sighting, secrets: [{ line, endLine, rule }] },
        held(decision.target),
      ];
    });
  });

/** Decides about every note; with `choices`, only about those that have one. */
export const decideAll = (
  bridge: Bridge,
  sightings: ReadonlyArray<Sighting>,
  grounds: Grounds,
  choices: ReadonlyMap<Sighting, Target> | undefined,
): Io<Decided> => {
  const decide = makeDecider(grounds);
  return mapWithProgress(
    "Sorting notes",
    sightings,
    (sighting) =>
      [
        sighting,
        !choices || choices.has(sighting) ? decide(sighting, choices?.get(sighting)) : LEFT,
      ] as const,
  ).pipe(
    Effect.flatMap((decided) => withoutStaleUpdates(bridge, decided)),
    Effect.flatMap((decided) => withoutNewSecrets(bridge, decided)),
  );
};
