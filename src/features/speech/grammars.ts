import { wordSet } from "./words.js";

/** The closed classes of a language, as tests on a lower-case clause. */
export interface Grammar {
  /** Frequent words that are not also frequent in English. */
  common: ReadonlySet<string>;
  self: RegExp;
  asks: RegExp;
  requests: RegExp;
  supposes: RegExp;
  /** Talk about the conversation or the task at hand. */
  chatter: RegExp;
  standing: RegExp;
}

type Lists = Record<keyof Grammar, string>;

/** In a list `_` is a space, `*` any ending, `…` any gap, and `^` the start of the clause. */
function grammar({ common, ...lists }: Lists, edge = String.raw`\p{L}`): Grammar {
  const test = (list: string): RegExp => {
    const choices = [...wordSet(list)]
      .join("|")
      .replaceAll("_", " ")
      .replaceAll("*", String.raw`\p{L}*`);
    return new RegExp(`(?<!${edge})(?:${choices.replaceAll("…", ".{0,60}")})(?!${edge})`, "u");
  };
  const tests = Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, test(list)]));
  return { common: wordSet(common), ...(tests as Omit<Grammar, "common">) };
}

/** For scripts without spaces, where a word has no edge. */
const NO_EDGE = "[]";

export const GRAMMARS = {
  de: grammar({
    common: `ich bin habe hab mein meine meinen meiner meinem wir unser unsere ist sind und nicht ein eine einen der das den dem mit
      für auf zu aus bei seit auch bitte immer wie warum kannst du mir mich jetzt noch schon kein keine nach sie es gibt mal nie`,
    self: "ich wir mein* unser* ^bin ^habe? ^wohne ^arbeite ^lebe ^esse",
    asks: `^(und_|aber_|also_)?(was|wie|wo|wann|warum|wieso|welche*|wer|woher|wohin|kannst|könn*|soll*|darf|gibt|hast|ist|kann_(ich|man))`,
    requests: "bitte ^(schreib|gib|zeig|erklär|mach|hilf|sag|nenn|erstell|such|übersetz|empf[ie]*hl|fass)*",
    supposes: "^(wenn|falls)…(wäre|hätte|würde)",
    chatter: `frage verst(eh|and)* weiß glaube denke meinte brauche möchte hätte suche danke (aus)?probier* versuch* schau* guck* sehe
      gefunden finde…nicht (ge)?klick* fehler* code build datei passwort mal gerade gleich schon_(gemacht|wieder) funktionier*
      schrieb geschrieben müde verwirrt sicher`,
    standing: `(antwort|schreib|sprich|benutz|verwend|gib|nutz|erklär|halt)(e|en_sie)?_(?!ich)…(immer|nie|niemals|stets|künftig|ab_jetzt)(?<!(^|_)ich_…)
      ^(bitte_)?(ab_(jetzt|sofort)|von_nun_an|in_zukunft)(?!…ich) ^bitte_(immer|nie) nenne?_mich nennen_sie_mich duze?_mich`,
  }),
  es: grammar({
    common: `yo soy estoy tengo vivo mi mis el la los las un una es en y que de del con por para pero muy gusta como cómo qué siempre
      puedes dónde cuál ya está hace trabajo`,
    self: `yo mis? nuestr* soy estoy tengo vivo vivimos tenemos somos me_(gusta*|encanta*|llamo|mudé|he) nací dejé
      ^(ya_)?(no_|nunca_|ahora_)?(trabajo|estudio|hablo|prefiero|odio|juego|toco|corro|fumo|bebo|acabo|llevo|voy|empecé) no_como`,
    asks: "qué cómo cuál* dónde cuándo cuánt* quién ^(que|cual|donde|cuanto|puedes|podrías|puedo|sabes|hay) ^como_(se|puedo|hago)",
    requests:
      "por_favor ^(escribe|dame|dime|explica|explíca|haz|ayuda|ayúda|traduce|recomienda|recomiénda|busca|muestra)*",
    supposes: "^si_…(fuera|tuviera|viviera)",
    chatter:
      "pregunta duda entiendo entendí sé creo necesito quiero quisiera gracias probé probado intent* error código archivo funciona escribió",
    standing: `(responde|respónde|contesta|usa|escribe|habla|hábla)(me)?_…siempre (siempre|nunca)_(me_)?(responde|contesta|usa|uses|escrib[ea]|habl[ae])*
      (de_ahora_en_adelante|a_partir_de_ahora) llámame tutéame`,
  }),
  fr: grammar({
    common: `je j'ai j'habite suis mon ma mes nous est et le la les une un des du de dans avec pas pour à en que quel quelle c'est
      toujours moi tu vous il ne`,
    self: "je j'* mon ma mes nous notre nos",
    asks: "^(et_)?(comment|pourquoi|quel*|où|quand_est|combien|qui|que_(dois|faire|puis)|tu_peux) est-ce quoi *-(tu|vous|je|il)",
    requests: "s'il_(te|vous)_plaît stp svp ^(écris|donne|explique|fais|aide|tradui|montre|dis|propose|trouve)*",
    supposes: "^si_j*'?(étais|avais)",
    chatter:
      "question comprends compris sais pense crois besoin voudrais veux cherche merci essay* erreur code fichier marche_pas vois écrit",
    standing: `^(répond|utilis|écri|parl|donn)*(-moi)?_…toujours ^ne?'?_?(me_)?*_jamais désormais dorénavant à_partir_de_maintenant
      appelle-moi appelez-moi tutoie-moi`,
  }),
  pt: grammar({
    common: "eu sou tenho moro meu minha não uma um em com é na os da do no você que de para sempre estou",
    self: "eu meus? minhas? noss[oa]s? sou estou tenho moro trabalho gosto adoro mudei",
    asks: "^(o_que|como|qual|quais|onde|quando|quanto|por_que|quem|pode|você)",
    requests: "por_favor ^(escrev|explique|faça|ajud|traduz|me_(dê|diga|ajud))*",
    supposes: "^se_eu",
    chatter: "pergunta dúvida entendi entendo sei acho preciso quero obrigad* tentei erro código funciona",
    standing: "(responda|use|escreva|fale)_…sempre (sempre|nunca)_(responda|use) a_partir_de_agora me_chame",
  }),
  it: grammar({
    common: "io sono ho mio mia il di che non è un una con per sempre abito vivo della cosa puoi mi",
    self: "io mi[oae] miei nostr* ^(non_)?(sono|ho|abito|vivo|lavoro|mangio|faccio|studio) mi_(chiamo|piace|piacciono|sono)",
    asks: "^(come|cosa|che|qual*|dove|quando|quanto|perché|chi|puoi)",
    requests: "per_favore ^(scrivi|dammi|dimmi|spiega|fai|aiuta|traduci)*",
    supposes: "^se_(io|fossi|avessi)",
    chatter: "domanda capisco capito so penso bisogno vorrei grazie provato errore codice funziona",
    standing: "(rispondi|usa|scrivi|parla)*_…sempre d'ora_in_poi chiamami",
  }),
  nl: grammar({
    common: "ik ben heb mijn het een niet van en wij wat hoe altijd voor woon je de",
    self: "ik mijn wij ons onze",
    asks: "^(wat|hoe|waar*|wanneer|welke?|wie|kun|kan)",
    requests: "alsjeblieft ^(schrijf|geef|leg|maak|help|vertaal)",
    supposes: "^(als_ik|stel)",
    chatter: "vraag begrijp snap weet denk nodig bedankt geprobeerd fout* code",
    standing: "^(antwoord|gebruik|schrijf)_…(altijd|nooit) voortaan noem_me",
  }),
  ru: grammar({
    common: "я не и в на что как это меня мне мой моя",
    self: "я мы мо[йяеёи]* наш* у_(меня|нас) меня_зовут мне_(нравится|[0-9]+) живу работаю люблю",
    asks: "^(а_)?(как*|что|где|когда|почему|зачем|сколько|кто|можешь|можно) ли",
    requests: "пожалуйста ^(напиши|дай|объясни|сделай|помоги|переведи|расскажи|покажи)*",
    supposes: "если_бы",
    chatter: "вопрос понимаю понял* знаю думаю нужн* спасибо (по)?пробовал* ошибк* код работает",
    standing: "(всегда|никогда_не)_(отвечай|пиши|используй)* (отвечай|пиши)*_…всегда (зови|называй)*_меня",
  }),
  zh: grammar(
    {
      common: "",
      self: "我 本人",
      asks: "[吗嗎呢么][。！]?$ 怎[么麼样樣] 什[么麼] 为啥 哪 多少 多久 几[点个天] 如何 是否 是不是 有没有 能不能 可不可以 谁",
      requests: "^[请請] [帮幫给給]我 告诉我 教我 推荐 麻烦 吧[。！]?$",
      supposes: "^(如果|要是|假如)",
      chatter: `问题 問題 想[问知咨了] 知道了 不知道 明白 懂 觉得 需要 谢谢 刚才 试[了过] 点了 报错 代码 文件 密码 我先 死我 看看 发来 我的意思`,
      standing: "^(?!我)…(以后|今后|从现在|每次|一直|总是|始终|永远)…(用|回答|回复|说|叫|给|不要|别) 叫我",
    },
    NO_EDGE,
  ),
  ja: grammar(
    {
      common: "",
      self: "私 僕 俺 わたし うちの 住んで 働いて 引っ越し 飼って アレルギー 好きです",
      asks: "か[。！]?$ どう 何 なぜ どこ",
      requests: "ください 教えて お願い して[。！]?$",
      supposes: "^もし",
      chatter: "質問 わかり 分かり ありがとう エラー 試し",
      standing: "(いつも|常に|今後|これから)…(ください|答えて|使って) と呼んで",
    },
    NO_EDGE,
  ),
} satisfies Record<string, Grammar>;
