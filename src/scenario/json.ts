import { printParseErrorCode, visit } from "jsonc-parser";
import { ScenarioError } from "../definition/errors.ts";
import type { Path } from "../definition/rules.ts";
import { quote } from "../definition/wording.ts";
import { parseScenario } from "./parse.ts";
import type { Scenario } from "./schema.ts";

const deepestNesting = 64;

const expectations: Record<string, string> = {
  PropertyNameExpected: "a key in double quotes was expected",
  ValueExpected: "a value was expected",
  ColonExpected: "a colon was expected",
  CommaExpected: "a comma was expected",
  CloseBraceExpected: "a closing } was expected",
  CloseBracketExpected: "a closing ] was expected",
  EndOfFileExpected: "the text should end",
  InvalidCommentToken: "JSON has no comments",
  InvalidNumberFormat: "the number is malformed",
  UnexpectedEndOfNumber: "the number is malformed",
  UnexpectedEndOfString: "the closing quote is missing",
  InvalidEscapeCharacter: "a backslash must be written twice",
  InvalidCharacter: "a tab or control character must be escaped",
};

function refuse(path: Path, message: string): never {
  throw new ScenarioError([{ path, message }]);
}

function cause(code: string, before: string, found: string): string {
  if (/^[}\]]/.test(found) && before.trimEnd().endsWith(",")) return `remove the comma before ${quote(found)}`;
  if (/^['‘’“”„]/.test(found)) return `keys and text need straight double quotes, not ${found[0]}`;
  if (/^[^\S \t\r\n]/.test(found)) return "this is a no-break or other special space; type a plain one";
  const what = found ? `at ${quote(found)}` : "but the text ends there";
  return code in expectations ? `${expectations[code]}, ${what}` : `${quote(found)} does not belong here`;
}

/** `JSON.parse`, but errors have a line and a column in every browser, and a repeated key is one of them. */
export function parseJson(text: string): unknown {
  if (!text.trim()) refuse([], "is empty");
  const open: Set<string>[] = [];
  function enter(): void {
    if (open.push(new Set()) > deepestNesting) refuse([], `is nested more than ${deepestNesting} deep`);
  }
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onObjectProperty: (key, _offset, _length, line, _column, pathOfObject) => {
        const keys = open[open.length - 1];
        if (keys.has(key)) refuse([...pathOfObject(), key], `is given twice, the second time on line ${line + 1}`);
        keys.add(key);
      },
      onError: (code, offset, length, line, column) => {
        const why = cause(printParseErrorCode(code), text.slice(0, offset), text.slice(offset, offset + length));
        refuse([], `is not valid JSON at line ${line + 1}, column ${column + 1}: ${why}`);
      },
    },
    { disallowComments: true },
  );
  return JSON.parse(text);
}

export function parseScenarioText(text: string): Scenario {
  return parseScenario(parseJson(text.replace(/^\uFEFF/, "")));
}
