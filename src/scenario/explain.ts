import { closest, distance } from "fastest-levenshtein";
import type * as z from "zod";
import type { Problem } from "../definition/errors.ts";
import type { Path } from "../definition/rules.ts";
import { count, either, quote, rounded } from "../definition/wording.ts";

type Issue = z.core.$ZodIssue;
/** The keys that an object of the input could have had. */
type KnownKeys = (object: unknown) => string[];

const typeNames: Record<string, string> = {
  int: "a whole number",
  string: "text in quotes",
  array: "a list",
  tuple: "a list",
  object: "an object",
  record: "an object",
};

function typeName(type: string): string {
  return typeNames[type] ?? `a ${type}`;
}

function suggestion(word: unknown, known: string[]): string | undefined {
  if (typeof word !== "string" || word.length > 40 || !known.length) return undefined;
  const lower = known.map((name) => name.toLowerCase());
  const nearest = closest(word.toLowerCase(), lower);
  const near = distance(word.toLowerCase(), nearest) <= Math.min(2, Math.ceil(nearest.length / 3));
  return near ? `did you mean "${known[lower.indexOf(nearest)]}"?` : undefined;
}

function mustBe(wanted: string, value: unknown): string {
  return value === undefined ? `is missing; it must be ${wanted}` : `must be ${wanted}, not ${quote(value)}`;
}

function wrongChoice(value: unknown, choices: readonly unknown[]): string {
  const listed = either(choices.map(quote));
  const names = choices.filter((choice) => typeof choice === "string");
  return [mustBe(listed, value), suggestion(value, names)].filter(Boolean).join("; ");
}

function unknownKey(key: string, known: string[], fitting: string[]): string {
  if (known.includes(key)) return `cannot be given with ${either(fitting.map(quote))}`;
  return `unknown key; ${suggestion(key, known) ?? `the keys here are ${known.join(", ")}`}`;
}

function outOfBounds(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall): string {
  const [bound, inclusive, exclusive] =
    issue.code === "too_big" ? [issue.maximum, "at most", "less than"] : [issue.minimum, "at least", "more than"];
  const { input } = issue;
  if (typeof input !== "string" && !Array.isArray(input)) {
    return mustBe(`${issue.inclusive === false ? exclusive : inclusive} ${rounded(Number(bound), 16)}`, input);
  }
  const [one, many] = typeof input === "string" ? ["character", "characters"] : ["entry", "entries"];
  return `must have ${inclusive} ${count(Number(bound))} ${bound === 1 ? one : many}, not ${count(input.length)}`;
}

/** A union is explained by the branch that the value comes nearest to. */
function* explainUnion(issue: z.core.$ZodIssueInvalidUnion, path: Path, knownKeys: KnownKeys): Generator<Problem> {
  if (issue.discriminator && "options" in issue && issue.options) {
    const value = (issue.input as Record<string, unknown>)[issue.discriminator];
    yield {
      path,
      message: wrongChoice(
        value,
        issue.options.filter((option) => option !== undefined),
      ),
    };
    return;
  }
  const firsts = issue.errors.map(([first]) => first);
  const wanted = firsts.map((first) => (first.code === "invalid_type" && !first.path.length ? first.expected : ""));
  const near = issue.errors.filter((_, branch) => !wanted[branch]).sort((a, b) => a.length - b.length);
  if (!near.length) {
    yield { path, message: mustBe(either([...new Set(wanted.map(typeName))]), issue.input) };
  } else if (near.length > 1 && near.every((issues) => issues.length === 1 && issues[0].input === undefined)) {
    yield { path, message: `needs ${either(near.map(([missing]) => quote(missing.path[0])))}` };
  } else {
    yield* explain(near[0], knownKeys, path);
  }
}

/** Zod's issues in plain words. Lazy, since a map can have millions. */
export function* explain(issues: Issue[], knownKeys: KnownKeys, prefix: Path = []): Generator<Problem> {
  for (const issue of issues) {
    const path = [...prefix, ...(issue.path as Path)];
    switch (issue.code) {
      case "unrecognized_keys":
        for (const key of issue.keys) {
          const fitting = knownKeys(issue.input).filter(
            (known) => known in Object(issue.input) && !issue.keys.includes(known),
          );
          yield { path: [...path, key], message: unknownKey(key, knownKeys(issue.input), fitting) };
        }
        break;
      case "invalid_union":
        yield* explainUnion(issue, path, knownKeys);
        break;
      case "invalid_key":
        for (const { message } of explain(issue.issues, knownKeys)) {
          yield { path: path.slice(0, -1), message: `the name ${quote(path.at(-1))} ${message}` };
        }
        break;
      case "invalid_value":
        yield { path, message: wrongChoice(issue.input, issue.values) };
        break;
      case "invalid_type":
        yield { path, message: mustBe(typeName(issue.expected), issue.input) };
        break;
      case "too_big":
      case "too_small":
        yield { path, message: outOfBounds(issue) };
        break;
      default:
        yield { path, message: issue.message };
    }
  }
}
