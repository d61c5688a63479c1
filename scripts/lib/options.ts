// Parsers for the scripts' numeric options.
import { InvalidArgumentError } from "commander";

export const numberFrom =
  (least: number, kind: "number" | "whole number" = "number") =>
  (text: string): number => {
    const value = Number(text);
    const fits = kind === "number" ? Number.isFinite(value) : /^\d{1,9}$/.test(text);
    if (!fits || value < least) throw new InvalidArgumentError(`Give a ${kind} of at least ${least}.`);
    return value;
  };

export const wholeFrom = (least: number): ((text: string) => number) => numberFrom(least, "whole number");
