const PLAIN = "0123456789+-−()";
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾";

/** Keeps a footnote's number or an exponent from joining the number before it. The "st" of "1st" stays as it is. */
export function raised(text: string): string {
  return /^[\d\s,+−()–-]*$/.test(text)
    ? text.replace(/[\d+−()-]/g, (sign) => RAISED.charAt(PLAIN.indexOf(sign)))
    : text;
}
