import type { LucideIcon } from "lucide-react";
import {
  type ButtonHTMLAttributes,
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  useId,
  useState,
} from "react";
import { type Span, shareOf, valueAt } from "../maps/colourScale.ts";
import { rounded } from "../text/format.ts";

type IconButtonProps = { icon: LucideIcon; label: string } & ButtonHTMLAttributes<HTMLButtonElement>;

export function IconButton({ icon: Icon, label, className = "", ...rest }: IconButtonProps): ReactNode {
  return (
    <button type="button" className={`icon ${className}`} aria-label={label} title={label} {...rest}>
      <Icon size={16} />
    </button>
  );
}

interface SelectProps<Value extends string> {
  label: string;
  value: Value;
  options: Record<Value, string>;
  onChange: (value: Value) => void;
  className?: string;
}

export function Select<Value extends string>({ label, options, onChange, ...rest }: SelectProps<Value>): ReactNode {
  return (
    <select aria-label={label} onChange={({ target }) => onChange(target.value as Value)} {...rest}>
      {Object.entries<string>(options).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

interface TextProps {
  label: string;
  value: string;
  /** Returns why the text is refused, if it is. */
  onCommit: (text: string) => string | undefined;
  className?: string;
  placeholder?: string;
  unit?: string;
}

/** Takes effect on Enter or on leaving it, so that a half-typed number never runs. */
export function TextInput({ label, value, onCommit, className = "", placeholder, unit }: TextProps): ReactNode {
  const [draft, setDraft] = useState<{ over: string; text: string; refusal?: string }>();
  const typed = draft?.over === value ? draft : undefined;
  const errorId = useId();

  function commit(): void {
    const refusal = typed && typed.text !== value ? onCommit(typed.text) : undefined;
    setDraft(typed && refusal ? { ...typed, refusal } : undefined);
  }

  function onKeyDown({ key }: KeyboardEvent): void {
    if (key === "Enter") commit();
    if (key === "Escape") setDraft(undefined);
  }

  return (
    <span className={`text-input ${className}`}>
      <input
        aria-label={label}
        aria-invalid={typed?.refusal !== undefined}
        aria-describedby={typed?.refusal && errorId}
        value={typed?.text ?? value}
        placeholder={placeholder}
        spellCheck={false}
        onChange={({ target }) => setDraft({ over: value, text: target.value })}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
      {unit && <span className="unit">{unit}</span>}
      {typed?.refusal && (
        <span id={errorId} role="alert" className="refusal">
          {typed.refusal}
        </span>
      )}
    </span>
  );
}

/** NaN unless the text is a plain decimal number. A comma is refused: it means two things. */
function readNumber(text: string): number {
  const plain = text.trim().replace("−", "-");
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
}

export const numberListAdvice = "Write numbers with spaces between them, such as 0.05 0.5";

export function readNumbers(text: string): number[] {
  return text
    .split(/,\s+|[;×\s]+/)
    .filter(Boolean)
    .map(readNumber);
}

interface NumberProps extends Omit<TextProps, "value" | "onCommit"> {
  value?: number;
  optional?: boolean;
  onCommit: (value?: number) => string | undefined;
}

export function NumberInput({ value, optional, onCommit, ...rest }: NumberProps): ReactNode {
  function commit(text: string): string | undefined {
    if (optional && !text.trim()) return onCommit(undefined);
    const number = readNumber(text);
    return Number.isFinite(number) ? onCommit(number) : "Write a number, such as 0.25 or 1e-4";
  }
  const text = value === undefined ? "" : String(rounded(value, 12));
  return <TextInput className="number" placeholder={optional ? "none" : ""} value={text} onCommit={commit} {...rest} />;
}

interface SliderProps {
  label: string;
  span: Span;
  value: number;
  whole?: boolean;
  onChange: (value: number) => void;
}

const notches = 120;

export function Slider({ label, span, value, whole, onChange }: SliderProps): ReactNode {
  const notch = Math.round(notches * shareOf(span, value));

  function valueOfNotch(at: number): number {
    const exact = valueAt(span, at / notches);
    const step = 10 ** Math.floor(Math.log10(span.logarithmic ? exact / 10 : (span.high - span.low) / 50));
    const tidy = rounded(Math.round(exact / step) * step, 12);
    return Math.max(span.low, Math.min(span.high, whole ? Math.round(tidy) : tidy));
  }

  function move(to: number): void {
    // Several notches may round to one value, where an arrow key would be stuck.
    const direction = Math.abs(to - notch) === 1 ? to - notch : 0;
    let at = to;
    while (direction && at > 0 && at < notches && valueOfNotch(at) === value) at += direction;
    if (valueOfNotch(at) !== value) onChange(valueOfNotch(at));
  }

  return (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={String(value)}
      max={notches}
      value={notch}
      style={{ "--filled": `${(100 * notch) / notches}%` } as CSSProperties}
      onChange={({ target }) => move(target.valueAsNumber)}
    />
  );
}
