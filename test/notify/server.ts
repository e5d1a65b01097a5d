import * as Effect from "effect/Effect";
import { createServer } from "node:http";

/** A real HTTP server on loopback for the length of the scope. It records each request. */
export const serve = (answer = (_, response) => response.end()) =>
  Effect.acquireRelease(
    Effect.async((resume) => {
      const requests = [];
      const server = createServer(async (request, response) => {
        let body = "";
        for await (const chunk of request.setEncoding("utf8")) body += chunk;
        requests.push({ method: request.method, url: request.url, headers: request.headers, body });
        answer(request, response);
      });
      server.listen(0, "127.0.0.1", () => {
        const host = `127.0.0.1:${server.address().port}`;
        resume(Effect.succeed({ server, requests, host, origin: `http://${host}` }));
      });
    }),
    ({ server }) =>
      Effect.sync(() => {
        server.closeAllConnections();
        server.close();
      }),
  );

export const redirect = (response, location, status = 302) =>
  response.writeHead(status, { location }).end();
