import cards from "card-validator";
import { getCountrySpecifications, isValidIBAN } from "ibantools";
import { spansOf, type Span } from "./spans.js";

const DIGIT_GROUPS = /(?<![A-Za-z\d_+/-]|\d\.)\d{4,}(?:[ \u00a0.–-]{1,3}\d+)*/g;
const IBAN = /\b[A-Z]{2}\d\d(?=((?:[ -]?[A-Z\d]){11,30}))/gi;
const IBAN_FORMATS = getCountrySpecifications();

const CARD_WORD =
  /\b(?:cards?|visa|mastercard|amex|cc|debit|credit|tarjeta|carte|carta|cart[aã]o)\b|karte|kaart|карт[аыуе]|卡|カード|카드/gi;
const OTHER_WORD =
  /\b(?:order|tracking|track|invoice|receipt|ticket|ref|reference|booking|confirmation|serial|imei|isbn|ean|barcode|phone|call|parcel|package|shipment|transaction|timestamp|id|pedido|commande|facture|factura|ordine)\b|bestell|sendung|rechnung|заказ|订单|注文|주문/gi;
const CONTEXT_LENGTH = 50;
/** A number this early in a message may be named by the message before. */
const ANSWER_START = 15;

function lastIndexOf(word: RegExp, text: string): number {
  return [...text.matchAll(word)].at(-1)?.index ?? -1;
}

function isNamedOtherwise(before: string): boolean {
  const other = lastIndexOf(OTHER_WORD, before);
  if (other <= lastIndexOf(CARD_WORD, before)) return false;
  return !/\b(?:with|using|use|pay|charge|to|on(?= $))\b|[.!?] /i.test(before.slice(other));
}

function isCalledCard(before: string, after: string): boolean {
  if (/\bat $/.test(before)) return false;
  const naming = /^ (?:is|as) \w+(?: \w+){0,3}/.exec(after)?.[0] ?? "";
  return lastIndexOf(CARD_WORD, before + naming) > lastIndexOf(OTHER_WORD, before + naming);
}

/** A run of digit groups may hold several cards, or go on with an expiry date. */
function cardsIn(run: string, offset: number, called: boolean): Span[] {
  const groups = [...run.matchAll(/\d+/g)];
  const spans: Span[] = [];
  for (let first = 0; first < groups.length;) {
    let digits = "";
    const choices = groups.slice(first, first + 8).flatMap((group, count) => {
      digits += group[0];
      const end = offset + group.index + group[0].length;
      return digits.length >= 13 && digits.length <= 19 ? { digits, end, count: count + 1 } : [];
    });
    const card =
      choices.find((choice) => cards.number(choice.digits, { luhnValidateUnionPay: true }).isValid) ??
      (called ? (choices.find((choice) => choice.digits.length === 16) ?? choices.at(-1)) : undefined);
    if (!card) break;
    spans.push({ start: offset + (groups[first]?.index ?? 0), end: card.end });
    first += card.count;
  }
  return spans;
}

function cardNumbers(text: string, previous: string): Span[] {
  return spansOf(text, DIGIT_GROUPS, (run) => run.length >= 13).flatMap(({ start, end }) => {
    const before = text.slice(Math.max(0, start - CONTEXT_LENGTH), start);
    const after = text.slice(end, end + CONTEXT_LENGTH);
    const run = text.slice(start, end);
    // One in ten numbers passes the check digit, so the nearest word that names the number decides first.
    if (isNamedOtherwise(before) || /^-?[A-Za-z_]/.test(after) || /^\d+\.\d+$/.test(run)) return [];
    return cardsIn(
      run,
      start,
      isCalledCard(start < ANSWER_START ? previous.slice(-CONTEXT_LENGTH) + before : before, after),
    );
  });
}

function ibans(text: string): Span[] {
  return [...text.matchAll(IBAN)].flatMap(({ index: start, 0: head, 1: rest = "" }) => {
    const length = IBAN_FORMATS[head.slice(0, 2).toUpperCase()]?.chars;
    const last = length ? [...rest.matchAll(/[^ -]/g)][length - head.length - 1] : undefined;
    if (!last) return [];
    const end = start + head.length + last.index + 1;
    const iban = text.slice(start, end).replace(/[ -]/g, "").toUpperCase();
    const called = /\biban\b/i.test(text.slice(Math.max(0, start - CONTEXT_LENGTH), start));
    return (called && /\d{6}/.test(iban)) || isValidIBAN(iban) ? { start, end } : [];
  });
}

/** Card numbers and IBANs. */
export function accountNumbers(text: string, previous: string): Span[] {
  return /\d{4}/.test(text) ? [...cardNumbers(text, previous), ...ibans(text)] : [];
}
