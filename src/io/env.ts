import * as Context from "effect/Context";

/** Where a run takes place. */
export interface Environment {
  /** The working directory, which relative paths start from. */
  readonly cwd: string;
  /** The environment variables. */
  readonly variables: Readonly<Record<string, string | undefined>>;
}

/** The working directory, the variables and the kind of system. */
export class Env extends Context.Tag("ctx/Env")<
  Env,
  Environment & {
    /** Absent when the environment names none. */
    readonly home: string | undefined;
    readonly windows: boolean;
  }
>() {}

/** The {@link Env} service for a working directory and its variables. */
export const makeEnv = ({ cwd, variables }: Environment, windows = false): Env["Type"] => ({
  cwd,
  variables,
  windows,
  home: (windows && variables.USERPROFILE) || variables.HOME || undefined,
});
