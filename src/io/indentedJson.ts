/** JSON for a person to edit: indented, with each list of numbers on one line. */
export function indentedJson(value: unknown): string {
  const lists = /\[\n[-+\d\s.,e]+\]/g;
  return JSON.stringify(value, null, 2).replace(lists, (list) => `[${list.slice(1, -1).trim().replace(/\s+/g, " ")}]`);
}
