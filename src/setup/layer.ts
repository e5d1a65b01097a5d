import type { HttpClient } from "@effect/platform/HttpClient";
import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import type { Disk } from "../io/disk.ts";
import type { Env, Environment } from "../io/env.ts";
import { loadHost } from "../io/live/host.ts";
import { httpLive } from "../io/live/http.ts";
import { liveServices } from "../io/live/services.ts";

/** The real disk and network, seen from another working directory or with other variables. */
export const layerWith = (
  environment: Partial<Environment>,
): Layer.Layer<Disk | Env | HttpClient> =>
  Layer.merge(
    Layer.effectContext(
      Effect.map(Effect.promise(loadHost), (host) => liveServices(host, environment)),
    ),
    httpLive,
  );

/** The real disk and network, seen from this process's working directory and variables. */
export const layer: Layer.Layer<Disk | Env | HttpClient> = layerWith({});
