/** What a field holds once it is plain data. */
export type FieldValue = string | number | boolean | null;
/** Named facts about a task, as plain data. */
export type Fields = Readonly<Record<string, FieldValue>>;
