// Without a tagger, other languages are judged by the few words that mark a person, a question or a request.
import { GRAMMARS, type Grammar } from "../../speech/grammars.js";
import { foreignStatement, type Tongue } from "../../speech/language.js";
import { MASK } from "../../speech/secrets.js";

const CLAUSE = /[^,;:，；：、¿]+[,;:，；：、]*|¿[^?]*\??/g;
const QUESTION_MARK = /[?？][\s!！]*$|^¿/;

/** The pieces of a sentence that are about its speaker, or that give a standing instruction. */
export function foreignStatements(sentence: string, language: Exclude<Tongue, "en">): string[] {
  if (language === "unlisted") return sentence.includes(MASK) ? [] : [foreignStatement(sentence) ?? []].flat();
  const grammar = GRAMMARS[language];
  const clauses = sentence.match(CLAUSE) ?? [];
  const found: string[] = [];
  let run = "";
  for (const clause of [...clauses, "?"]) {
    const role = roleOf(clause.trim(), grammar);
    if (role === "supposes" && run === "") break;
    if (role === "tells" || (role === "none" && run !== "")) {
      run += clause;
    } else if (run !== "") {
      found.push(run.trim().replace(/[,;:，；：、]+$/, ""));
      run = "";
    }
  }
  return found;
}

function roleOf(clause: string, grammar: Grammar): "tells" | "supposes" | "other" | "none" {
  const text = clause.toLowerCase().replaceAll("’", "'");
  if (clause.includes(MASK)) return "other";
  if (grammar.supposes.test(text)) return "supposes";
  const isQuestion = QUESTION_MARK.test(text) || grammar.asks.test(text);
  if (grammar.standing.test(text) && !isQuestion) return "tells";
  if (isQuestion || grammar.requests.test(text) || grammar.chatter.test(text)) return "other";
  const hasSubstance = /\S\s+\S|^[^\p{sc=Latin}]{4}/u.test(text);
  return grammar.self.test(text) && hasSubstance ? "tells" : "none";
}
