/** Of the variables' values, in the order of their names. */
export type Expression = (values: Float64Array) => number;

/** Its message says what is wrong, and at which character. */
export class ExpressionError extends Error {}

const unary = new Map(
  (["abs", "sqrt", "exp", "log", "sin", "cos", "tanh"] as const).map((name) => [`${name}`, Math[name]]),
);

/** Of two or more arguments. */
const folding = new Map<string, (a: number, b: number) => number>([
  ["min", Math.min],
  ["max", Math.max],
  ["hypot", Math.hypot],
]);

const operators: Record<string, (left: Expression, right: Expression) => Expression> = {
  "+": (left, right) => (values) => left(values) + right(values),
  "-": (left, right) => (values) => left(values) - right(values),
  "*": (left, right) => (values) => left(values) * right(values),
  "/": (left, right) => (values) => left(values) / right(values),
  "^": (left, right) => (values) => left(values) ** right(values),
};

const spellings = new Map([
  ["−", "-"],
  ["·", "*"],
  ["×", "*"],
  ["**", "^"],
  ["π", "pi"],
]);

/** A number, a name, or any other character. */
const tokenPattern = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[a-z_]\w*|\*\*|\S/giu;

/**
 * Turns arithmetic into nested functions, by recursive descent; the text is never run as code. As in mathematics,
 * -x^2 is -(x^2), and 2^3^2 is 2^9. The caller bounds the text's length, and with it the depth.
 */
export function parseExpression(text: string, variables: string[]): Expression {
  const tokens = [...text.matchAll(tokenPattern)];
  let next = 0;
  const peek = (): string => spellings.get(tokens[next]?.[0]) ?? tokens[next]?.[0] ?? "";
  const take = (...symbols: string[]): string | undefined => symbols.find((symbol) => peek() === symbol && ++next);

  function fail(wanted: string, advice = ""): never {
    const token = tokens[next];
    const found = token ? `has ${JSON.stringify(token[0])} at character ${token.index + 1}` : "ends";
    throw new ExpressionError(`${found}, where ${wanted} should ${token ? "be" : "follow"}${advice}`);
  }

  function chain(operand: () => Expression, ...symbols: string[]): Expression {
    let left = operand();
    for (let symbol = take(...symbols); symbol; symbol = take(...symbols)) left = operators[symbol](left, operand());
    return left;
  }

  const sum = (): Expression => chain(() => chain(signed, "*", "/"), "+", "-");

  function signed(): Expression {
    if (take("+")) return signed();
    if (take("-")) return operators["*"](() => -1, signed());
    const base = atom();
    return take("^") ? operators["^"](base, signed()) : base;
  }

  function closed(inner: Expression): Expression {
    return take(")") ? inner : fail('an operator or ")"');
  }

  function call(name: string): Expression {
    if (!take("(")) fail(`the "(" of ${name}`);
    const [ofOne, ofTwo, first] = [unary.get(name), folding.get(name), sum()];
    if (!ofTwo) return closed((values) => (ofOne as typeof Math.abs)(first(values)));
    if (peek() !== ",") fail(`"," and a second argument of ${name}`);
    let folded = first;
    while (take(",")) {
      const [left, right] = [folded, sum()];
      folded = (values): number => ofTwo(left(values), right(values));
    }
    return closed(folded);
  }

  function atom(): Expression {
    if (take("(")) return closed(sum());
    const token = peek();
    const [index, number] = [variables.indexOf(token), token === "pi" ? Math.PI : Number.parseFloat(token)];
    const isFunction = unary.has(token) || folding.has(token);
    if (index < 0 && !isFunction && !/^(pi$|\.?\d)/.test(token)) {
      const names = [...variables, "pi", ...folding.keys(), ...unary.keys()].join(", ");
      fail('a number, a known name or "("', /^\w/.test(token) ? `; the names are ${names}` : "");
    }
    next++;
    if (isFunction) return call(token);
    return index < 0 ? (): number => number : (values): number => values[index];
  }

  const whole = sum();
  return next < tokens.length ? fail("an operator") : whole;
}
