import type { TextDecoder as Decoder } from "node:util";
import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";
import { builtin } from "../../base/builtin.js";
import { hasMethod, invalid } from "../../base/check.js";
import { peek } from "../../base/values.js";

type Piece = string | Uint8Array;
type Pieces = AsyncGenerator<Piece, void>;

/** A whole recording, its lines, or a stream of its chunks. */
export type Recording = Piece | Iterable<Piece> | AsyncIterable<Piece>;

/** Enough bytes to recognize every format below. */
const HEAD_SIZE = 6;
const GZIP = "1f8b";
/** How files begin that have to be unpacked or converted first, in hexadecimal. */
const UNREADABLE: [signature: RegExp, problem: string][] = [
  [/^504b0304/, "is a zip archive. Unpack it first"],
  [/^28b52ffd/, "is compressed with zstd. Unpack it first"],
  [/^fd377a585a00/, "is compressed with xz. Unpack it first"],
  [/^425a683.3141/, "is compressed with bzip2. Unpack it first"],
  [/^(fffe0000|0000feff|..000000|000000)/, "is UTF-32, or not text. Convert it to UTF-8 first"],
];

export async function* piecesOf(recording: Recording): Pieces {
  const isWhole = typeof recording === "string" || recording instanceof Uint8Array;
  // A stream's strings are chunks; those of any other iterable are lines.
  const isChunked = isWhole || (hasMethod(recording, "pipe") && !peek(recording, "readableObjectMode"));
  for await (const piece of isWhole ? [recording as Piece] : (recording as AsyncIterable<Piece>)) {
    if (typeof piece === "string") yield isChunked || piece.endsWith("\n") ? piece : `${piece}\n`;
    else if (piece instanceof Uint8Array) yield piece;
    else invalid("line of the recording", piece, "text or bytes");
  }
}

/** Gives chunks of text. Bytes are UTF-8 unless a byte-order mark says UTF-16, and may be gzipped. */
export async function* decode(pieces: Pieces): AsyncGenerator<string, void> {
  let head = Buffer.alloc(0);
  let decoder: Decoder | undefined;
  for await (const piece of pieces) {
    if (typeof piece === "string") yield piece;
    else if (decoder) yield decoder.decode(piece, { stream: true });
    else {
      head = Buffer.concat([head, piece]);
      if (head.length < HEAD_SIZE) continue;
      if (head.toString("hex", 0, 2) === GZIP) return yield* decode(gunzip(head, pieces));
      decoder = decoderFor(head);
      yield decoder.decode(head, { stream: true });
    }
  }
  if (!decoder) yield decoderFor(head).decode(head);
}

function decoderFor(head: Buffer): Decoder {
  const start = head.toString("hex", 0, HEAD_SIZE);
  const problem = UNREADABLE.find(([signature]) => signature.test(start))?.[1];
  if (problem) throw new Error(`The recording ${problem}.`);
  return new TextDecoder(getBOMEncoding(head) ?? "utf-8");
}

async function* gunzip(head: Buffer, rest: Pieces): Pieces {
  const { createGunzip, constants } = builtin("node:zlib");
  const { pipeline, Readable } = builtin("node:stream");
  // An archive that was cut off gives what it has, as any other recording does.
  const unzipped = createGunzip({ finishFlush: constants.Z_SYNC_FLUSH });
  unzipped.write(head);
  try {
    yield* pipeline(Readable.from(rest), unzipped, () => {});
  } catch (error) {
    if (!String(peek(error, "code")).startsWith("Z_")) throw error;
    throw new Error(`The recording is damaged gzip: ${peek(error, "message")}`);
  }
}
