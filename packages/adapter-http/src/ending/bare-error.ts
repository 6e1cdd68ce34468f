/** An error that the adapter makes to explain an ending. Its frames would show only the adapter. */
export function bareError(message: string): Error {
  return Object.assign(new Error(message), { stack: `Error: ${message}` });
}
