export const SWITCHING_PROTOCOLS = 101;

const CLOSE_OPCODE = 8;
/** What RFC 6455 calls a Close frame that has no code. */
const NO_CODE = 1005;
const HEAD_START = "H".charCodeAt(0);

/** Finds the handshake's status and the close code in what a server writes. It skips over messages. */
export class WebSocketReader {
  status: number | undefined;
  closeCode: number | undefined;
  /** The start of a head or a frame whose rest is still to come. */
  #partial: Buffer = Buffer.alloc(0);
  /** How much of the current message is still to come. */
  #toSkip = 0;

  /** Takes the arguments of a socket's `write` or `end`. */
  read(chunk: unknown, encoding: unknown): void {
    if (typeof chunk === "string") {
      const named = typeof encoding === "string" && Buffer.isEncoding(encoding) ? encoding : undefined;
      const length = Buffer.byteLength(chunk, named);
      if (length <= this.#toSkip) this.#toSkip -= length;
      else this.#take(Buffer.from(chunk, named));
    } else if (chunk instanceof Uint8Array)
      this.#take(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length));
  }

  #take(chunk: Buffer): void {
    let bytes = this.#partial.length > 0 ? Buffer.concat([this.#partial, chunk]) : chunk;
    while (this.#isExpectingMore()) {
      const skipped = Math.min(this.#toSkip, bytes.length);
      this.#toSkip -= skipped;
      bytes = bytes.subarray(skipped);
      const isHead = this.status === undefined && bytes[0] === HEAD_START;
      const length = isHead ? this.#readHead(bytes) : this.#readFrame(bytes);
      if (length === undefined) {
        this.#partial = Buffer.from(bytes);
        return;
      }
      this.#toSkip = length;
    }
  }

  #isExpectingMore(): boolean {
    return this.closeCode === undefined && (this.status ?? SWITCHING_PROTOCOLS) === SWITCHING_PROTOCOLS;
  }

  /** Returns the head's length, or nothing if it is not all there. */
  #readHead(bytes: Buffer): number | undefined {
    const end = bytes.indexOf("\r\n\r\n");
    if (end === -1) return undefined;
    this.status = Number(bytes.toString("latin1", 0, end).split(/\s/, 2)[1]);
    return end + 4;
  }

  /** Returns the frame's length, or nothing if too little is there to tell. RFC 6455, section 5.2. */
  #readFrame(bytes: Buffer): number | undefined {
    if (bytes.length < 2) return undefined;
    // Some libraries finish the handshake before the application sees the request.
    this.status ??= SWITCHING_PROTOCOLS;
    const size = bytes.readUInt8(1) & 0x7f;
    if (size === 127) return bytes.length < 10 ? undefined : 10 + Number(bytes.readBigUInt64BE(2));
    if (size === 126) return bytes.length < 4 ? undefined : 4 + bytes.readUInt16BE(2);
    if ((bytes.readUInt8(0) & 0x0f) === CLOSE_OPCODE) {
      if (size >= 2 && bytes.length < 4) return undefined;
      this.closeCode = size >= 2 ? bytes.readUInt16BE(2) : NO_CODE;
    }
    return 2 + size;
  }
}
