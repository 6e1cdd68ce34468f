import { intercept } from "../request/intercept.js";
import { isHttp2, type NodeResponse } from "../request/types.js";

/**
 * Gives a test for whether the application has handed over its whole response. `writableEnded` can come later:
 * compression and session middleware put off the real `end`, and `respondWithFile` must first open its file.
 */
export function watchEnd(res: NodeResponse): () => boolean {
  let isHandedOver = false;
  const note = (args: unknown[], call: (...args: unknown[]) => unknown): unknown => {
    const result = call(...args);
    isHandedOver = true;
    return result;
  };
  intercept(res, "end", note);
  if (isHttp2(res)) {
    for (const method of ["respondWithFile", "respondWithFD"] as const) intercept(res.stream, method, note);
  }
  // The stream of a HEAD request is ended from the start.
  return () =>
    isHandedOver || res.writableEnded || (isHttp2(res) && res.headersSent && res.stream.writableEnded);
}
