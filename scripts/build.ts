/** Bundles the program into dist/, or into the folder that is given. */
import { join, resolve } from "node:path";
import { bundle } from "./lib/bundle.ts";
import { ROOT } from "./lib/paths.ts";

await bundle(resolve(Deno.args[0] ?? join(ROOT, "dist")));
