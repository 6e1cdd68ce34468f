import { StringDecoder } from "node:string_decoder";
import { invalid } from "tasklight/adapter";

/** Takes a stream in chunks, which need not be lines. */
interface Sink<Chunk> {
  write(chunk: Chunk): void;
  end(): void;
}
export type ByteSink = Sink<Buffer>;
export type TextSink = Sink<string>;

export const NOTHING: Buffer = Buffer.alloc(0);

/** Makes a decoder, which holds back a character that is split between two chunks. */
type CreateDecoder = () => { write(bytes: Buffer): string; end(): string | undefined };

export const utf8: CreateDecoder = () => new StringDecoder();

/** The library is bundled as a chunk of its own, since it is only an ES module, which Jest could not load. */
export async function loadDecoder(encoding: string): Promise<CreateDecoder> {
  const { default: iconv } = await import("iconv-lite");
  // To Node, `latin1` is one character for each byte. The library calls that `binary`.
  const label = encoding === "latin1" ? "binary" : encoding;
  if (!iconv.encodingExists(label))
    invalid("encoding", encoding, "buffer, or an encoding that iconv-lite knows", RangeError);
  return () => iconv.getDecoder(label);
}

/** Passes a stream's bytes to `bytes`, and its text to each of `sinks`. */
export function decodeInto(
  sinks: readonly TextSink[],
  createDecoder: CreateDecoder,
  bytes?: Pick<ByteSink, "write">,
): ByteSink {
  const decoder = createDecoder();
  const pass = (text: string | undefined): void => {
    if (text) for (const sink of sinks) sink.write(text);
  };
  return {
    write(chunk) {
      bytes?.write(chunk);
      if (sinks.length > 0) pass(decoder.write(chunk));
    },
    end() {
      pass(decoder.end());
      for (const sink of sinks) sink.end();
    },
  };
}
