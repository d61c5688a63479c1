// Adds up the scores of the chats by language and part, and prints them.
import type { ChatRun } from "./chat-run.js";
import { scoreMemory, type CardScore, type Score } from "./chat-score.js";
import type { Part } from "./chat-set.js";

interface CardFigures {
  stale_lines: number;
  trap_lines: number;
  /** The share of the wanted phrases that are on it. */
  wanted: number;
}

interface Figures {
  messages: number;
  conclusions: number;
  facts: number;
  precision: number;
  recall: number;
  secrets: number;
  secrets_leaked: number;
  card_before_dream?: CardFigures;
  card_after_dream?: CardFigures;
}

interface Miss {
  person: string;
  kind: string;
  text: string;
}

interface ChatReport {
  workspace: string;
  derived_by: string[];
  groups: Record<string, Figures>;
  conclusions_about_assistant?: number;
  misses?: Miss[];
}

const LANGUAGES = new Intl.DisplayNames("en", { type: "language" });

const shareRight = (wrong: number, whole: number): number => (whole === 0 ? 0 : (whole - wrong) / whole);
const sum = <Item>(items: Item[], count: (item: Item) => number): number =>
  items.reduce((total, item) => total + count(item), 0);

export function measureChats(run: ChatRun, missesOf?: Part): ChatReport {
  const scores = run.memories.map(scoreMemory);
  return {
    workspace: run.workspace,
    derived_by: run.derivedBy,
    groups: Object.fromEntries(group(scores).map(([name, members]) => [name, addUp(members)])),
    conclusions_about_assistant: run.aboutAssistant,
    misses: missesOf && scores.filter(({ person }) => person.part === missesOf).flatMap(listMisses),
  };
}

/** Only English has enough chats to show its parts apart. */
function group(scores: Score[]): [string, Score[]][] {
  const speaking = (language: string): Score[] => scores.filter(({ person }) => person.language === language);
  const english = speaking("en");
  const tuning = english.filter(({ person }) => person.part === "tuning");
  const heldBack = english.filter(({ person }) => person.part === "held-back");
  const others = [...new Set(scores.map(({ person }) => person.language))].filter((code) => code !== "en").sort();
  const groups: [string, Score[]][] = [
    ["English, all", tuning.length > 0 && heldBack.length > 0 ? english : []],
    ["English, tuning", tuning],
    ["English, held back", heldBack],
    ...others.map((code): [string, Score[]] => [LANGUAGES.of(code) ?? code, speaking(code)]),
  ];
  return groups.filter(([, members]) => members.length > 0);
}

function addUp(scores: Score[]): Figures {
  const total = (name: keyof Score["totals"]): number => sum(scores, ({ totals }) => totals[name]);
  const count = (name: "wrong" | "missed" | "leaked"): number => sum(scores, (score) => score[name].length);
  const wanted = sum(scores, ({ person }) => person.card.wanted.length);
  const card = (moment: keyof Score["cards"]): CardFigures | undefined => {
    const cards = scores.flatMap((score) => score.cards[moment] ?? []);
    const lines = (name: keyof CardScore): number => sum(cards, (score) => score[name].length);
    if (cards.length === 0) return undefined;
    return { stale_lines: lines("stale"), trap_lines: lines("trapped"), wanted: shareRight(lines("absent"), wanted) };
  };
  return {
    messages: total("messages"),
    conclusions: total("conclusions"),
    facts: total("facts"),
    precision: shareRight(count("wrong"), total("conclusions")),
    recall: shareRight(count("missed"), total("facts")),
    secrets: total("secrets"),
    secrets_leaked: count("leaked"),
    card_before_dream: card("before_dream"),
    card_after_dream: card("after_dream"),
  };
}

function listMisses({ person, wrong, missed, leaked, cards }: Score): Miss[] {
  const onEitherCard = (name: keyof CardScore): string[] => [
    ...new Set(Object.values(cards).flatMap((card) => card[name])),
  ];
  return Object.entries({
    "wrong conclusion": wrong,
    "missed fact": missed,
    "leaked secret": leaked,
    "stale card line": onEitherCard("stale"),
    "trap on the card": onEitherCard("trapped"),
    "not on the card": cards.after_dream.absent,
  }).flatMap(([kind, texts]) => texts.map((text) => ({ person: person.name, kind, text })));
}

type Row = [label: string, cell: (figures: Figures) => string | number | undefined];

const cardRows = (title: string, key: "card_before_dream" | "card_after_dream"): Row[] => [
  [`${title}: stale lines`, (figures) => figures[key]?.stale_lines],
  [`${title}: trap lines`, (figures) => figures[key]?.trap_lines],
  [`${title}: wanted`, (figures) => figures[key]?.wanted.toFixed(3)],
];

const ROWS: Row[] = [
  ["User messages", ({ messages }) => messages],
  ["Facts", ({ facts }) => facts],
  ["Conclusions", ({ conclusions }) => conclusions],
  ["Precision", ({ precision }) => precision.toFixed(3)],
  ["Recall", ({ recall }) => recall.toFixed(3)],
  ["Secrets leaked", ({ secrets, secrets_leaked }) => `${secrets_leaked} of ${secrets}`],
  ...cardRows("Card, no dream", "card_before_dream"),
  ...cardRows("Card, dreamt", "card_after_dream"),
];

export function describeChats({ groups, misses = [], ...report }: ChatReport): string {
  const columns = Object.entries(groups);
  const line = (label: string, cell: (name: string, figures: Figures) => string | number | undefined): string => {
    const cells = columns.map(([name, figures]) => String(cell(name, figures) ?? "-").padEnd(Math.max(name.length, 8)));
    return (label.padEnd(29) + cells.join("  ")).trimEnd();
  };
  const assistant = report.conclusions_about_assistant;
  return [
    `Model-labelled chats, derived by ${report.derived_by.join(", ") || "nothing"} in ${report.workspace}`,
    line("", (name) => name),
    ...ROWS.map(([label, cell]) => line(label, (_, figures) => cell(figures))),
    ...(assistant === undefined ? [] : [`${"Assistant, if observed".padEnd(29)}${assistant} conclusions`]),
    ...misses.map(({ person, kind, text }) => `${kind.padEnd(18)}${person.padEnd(10)} ${JSON.stringify(text)}`),
  ].join("\n");
}
