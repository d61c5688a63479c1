import { raised } from "./superscript.js";

/** The little of PDF.js's page that is used. */
export interface Page {
  getTextContent(): Promise<{ items: { str?: string; transform: number[]; width: number; hasEOL: boolean }[] }>;
  getAnnotations(): Promise<Field[]>;
}

interface Field {
  fieldType?: string;
  fieldName?: string;
  alternativeText?: string;
  fieldValue?: string | string[] | null;
  /** Left, bottom, right, top. */
  rect: [number, number, number, number];
  hidden?: boolean;
  password?: boolean;
  checkBox?: boolean;
  radioButton?: boolean;
  exportValue?: string;
  buttonValue?: string;
  options?: { exportValue: string; displayValue: string }[];
}

interface Run {
  text: string;
  x: number;
  y: number;
  width: number;
  size: number;
  end: string;
}

/** How far from a box its label may start, in points. */
const NEAR = 24;

/** A page's text, with the values of its form beside their labels. */
export async function pdfPageText(page: Page): Promise<string> {
  const { items } = await page.getTextContent();
  const runs = items.flatMap(({ str: text, transform, width, hasEOL }): Run[] => {
    if (text === undefined) return [];
    const [, , skew = 0, height = 0, x = 0, y = 0] = transform;
    return [{ text, x, y, width, size: Math.hypot(skew, height), end: hasEOL ? "\n" : "" }];
  });
  const words = runs.filter(({ text }) => text.trim() !== "");
  let base: Run | undefined;
  for (const run of words) {
    if (base && isSuperscript(run, base)) run.text = raised(run.text);
    else base = run;
  }
  // A broken link or comment is no reason to refuse the page.
  const annotations = await page.getAnnotations().catch(() => []);
  const fields = annotations.filter((field) => !field.hidden && !field.password);
  // A blank form stays as it is printed.
  const filled = fields.some((field) => valueOf(field) !== "") ? fields : [];
  const unplaced = filled.sort((a, b) => a.rect[0] - b.rect[0]).flatMap((field) => place(field, words) ?? []);
  const text = runs.map((run) => run.text + run.end).join("");
  return [text, ...new Set(unplaced.sort((a, b) => b.top - a.top).map(({ line }) => line))].join("\n");
}

function isSuperscript(run: Run, base: Run): boolean {
  const [rise, gap] = [(run.y - base.y) / base.size, (run.x - base.x - base.width) / base.size];
  return run.size < 0.9 * base.size && rise > 0.15 && rise < 0.8 && gap > -0.5 && gap < 2;
}

/** Writes a field's value into its label, or returns a line for it where it has none. */
function place(field: Field, words: Run[]): { top: number; line: string } | undefined {
  const value = valueOf(field);
  const isBox = field.checkBox === true || field.radioButton === true;
  if (value === "" && !isBox) return undefined;
  const mark = value === "" ? "[ ]" : "[x]";
  const [left, bottom, right, top] = field.rect;
  const level = words.filter(({ y, size }) => y + size / 2 > bottom && y + size / 2 < top);
  const after = level.find(({ x }) => x >= right - 2 && x < right + NEAR);
  const [before] = level.filter(({ x }) => x < left).sort((a, b) => b.x - a.x);
  const above = words.find(({ x, y }) => Math.abs(x - left) < NEAR && y >= top - 2 && y < top + NEAR / 2);
  // In a row of fields with their labels on top, the text to the left belongs to another field.
  const label = above && !isBox && !before?.text.trimEnd().endsWith(":") ? above : before;
  if (isBox && after) after.text = `${mark} ${after.text}`;
  else if (label) label.text = `${label.text.trimEnd()} ${isBox ? mark : value}`;
  else if (value !== "")
    return { top, line: `${[field.alternativeText, field.fieldName].find(Boolean) ?? "Field"}: ${value}` };
  return undefined;
}

function valueOf({ fieldType, fieldValue, options, ...box }: Field): string {
  const values = [fieldValue ?? []].flat();
  if (fieldType === "Btn") {
    return (
      values.find((value) => value !== "Off" && value === (box.radioButton ? box.buttonValue : box.exportValue)) ?? ""
    );
  }
  const shown = values.map((value) => options?.find(({ exportValue }) => exportValue === value)?.displayValue ?? value);
  return fieldType === "Tx" || fieldType === "Ch" ? shown.join(", ").trim() : "";
}
