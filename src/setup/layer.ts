import type { HttpClient } from "@effect/platform/HttpClient";
import * as Layer from "effect/Layer";
import type { Disk } from "../io/disk.ts";
import type { Env, Environment } from "../io/env.ts";
import { layerLive } from "../io/live.ts";
import { httpLive } from "../io/post-live.ts";

/** The real disk and network, seen from another working directory or with other variables. */
export const layerWith = (
  environment: Partial<Environment>,
): Layer.Layer<Disk | Env | HttpClient> => Layer.merge(layerLive(environment), httpLive);

/** The real disk and network, seen from this process's working directory and variables. */
export const layer: Layer.Layer<Disk | Env | HttpClient> = layerWith({});
