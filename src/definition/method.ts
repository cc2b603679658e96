import * as z from "zod";

/** What a number measures, so that the page can label it in the scenario's units. */
export type Dimension =
  | "length"
  | "time"
  | "mass"
  | "angle"
  | "length^2"
  | "length^3"
  | "length/time"
  | "length^2/time"
  | "length^3/time"
  | "1/length"
  | "1/time"
  | "mass/time"
  | "mass/length^3";

declare module "zod" {
  interface GlobalMeta {
    symbol?: string;
    dimension?: Dimension;
    /** The range that a slider covers, where it does not depend on the site. */
    typical?: [number, number];
  }
}

/** One choice in a scenario: validation, the page's controls and the reference all follow from it. */
export interface Method<Name extends string = string, Options extends z.ZodRawShape = z.ZodRawShape> {
  name: Name;
  title: string;
  description: string;
  citation?: string;
  options: Options;
}

export type OptionsOf<M extends Method> = z.output<z.ZodObject<M["options"]>>;

type Variant<Key extends string, M, Shared extends z.ZodRawShape> =
  M extends Method<infer Name, infer Options>
    ? z.ZodObject<Record<Key, z.ZodLiteral<Name>> & Shared & Options, z.core.$strict>
    : never;

/** The schema of an object whose `key` names one of the methods, beside that method's options and the shared ones. */
export function oneOf<Key extends string, M extends Method, Shared extends z.ZodRawShape = Record<never, never>>(
  key: Key,
  methods: readonly M[],
  shared?: Shared,
): z.ZodDiscriminatedUnion<Variant<Key, M, Shared>[], Key> {
  const [first, ...rest] = methods.map(({ name, title, description, citation, options }) =>
    z.strictObject({ [key]: z.literal(name), ...shared, ...options }).meta({ title, description, citation }),
  );
  return z.discriminatedUnion(key, [first, ...rest]) as never;
}

export function methodNamed<M extends Method>(methods: readonly M[], name: M["name"]): M {
  const method = methods.find((candidate) => candidate.name === name);
  if (!method) throw new Error(`No method is named "${name}"`);
  return method;
}
