/** Anything that was thrown, as plain data. */
export interface ErrorInfo {
  /** Such as `TypeError`. It is `Error` for a thrown value that has none. */
  name: string;
  /** The error's class, if that only inherits its `name`, as `class PaymentError extends Error {}` does. */
  className?: string;
  /** The error's message, or the thrown value as text. */
  message: string;
  /** As the runtime wrote it. */
  stack?: string;
  /** Such as `ENOENT`. */
  code?: string;
  /** The status of a command that failed. */
  exitCode?: number;
  /** The error behind this one, unless that is among `errors`. */
  cause?: ErrorInfo;
  /** The members of an `AggregateError`, or the two errors of a `SuppressedError`. */
  errors?: ErrorInfo[];
  /** A task below this one has reported it already, so a renderer should not print it again. */
  repeated?: boolean;
}
