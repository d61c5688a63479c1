/** What the rules know of a language other than English. Each pattern is tried on lower-case text. */
export interface Cues {
  /** Words by which the language is known. */
  signs: RegExp;
  /** An attribute, and a pattern whose first group that matches is its value. */
  frames: readonly (readonly [attribute: string, form: RegExp, change?: "change"])[];
  /** Something is not so, or no longer. */
  ending: RegExp;
  /** An attribute ends, whatever its value was. */
  endings: readonly (readonly [attribute: string, form: RegExp])[];
  /** Plans, wishes and passing states. */
  passing: RegExp;
  /** Verbs of states, tastes and habits, and standing orders. */
  lasting: RegExp;
  /** The clause is about somebody else. */
  others: RegExp;
  /** Words that tell no subject from another. */
  idle: RegExp;
}

/** `<` and `>` stand for the edges of a word in any alphabet, and `~` for up to five words. */
function form(source: string): RegExp {
  const edges = source.replaceAll("<", String.raw`(?<!\p{L})`).replaceAll(">", String.raw`(?!\p{L})`);
  return new RegExp(
    edges
      .replaceAll("~", String.raw`(?:\S+ ){0,5}?`)
      .replaceAll("@", String.raw`(\p{L}+)`)
      .replace(/\n\s*/g, ""),
    "u",
  );
}

const GERMAN: Cues = {
  signs: form("<(?:ich|mein\\p{L}*|wir|bin|habe|nicht|bitte|und|mich|mir|immer|wohne|arbeite|jetzt)>"),
  frames: [
    ["home", form("<nach @ ~(?:um)?gezogen>"), "change"],
    ["home", form("<(?:wohnen?|leben?) ~in (?!eine|der |dem |meine|angst|ständig|frieden|sorge)@")],
    ["employer", form("<(?:job|stelle) ~bei @|<(?:bei|zu) @ ~(?:angefangen|gewechselt)>"), "change"],
    ["employer", form("<arbeite ~(?:bei|beim|für) (?:der |einer |einem |die )?(?!nacht|regen|mich)@")],
    [
      "occupation",
      form(
        "<arbeite ~als @|<bin ~@ von beruf|<bin (?:jetzt |nun )?(\\p{L}+(?:erin|ärztin|arzt|lehrer|pfleger|entwickler|ingenieur|student|studentin|schwester))>",
      ),
    ],
    [
      "name",
      form("<(?:heiße|heisse|name ist|nenn mich|nennen sie mich) (?:jetzt |bitte |ab jetzt |einfach )*@(?: \\p{L}+)?$"),
    ],
    ["age", form("<bin (?:jetzt )?(\\d+)(?: jahre|$)")],
    ["diet", form("<(?:bin|lebe|esse) ~(vegan|vegetar|fleisch)")],
    ["language", form("<(?:antwort|schreib|sprich)\\p{L}* ~auf @")],
  ],
  ending: form(
    "<(?:nicht|kein\\p{L}*|nie|aufgehört|aufgegeben|gekündigt|verkauft|gestorben|verstorben|getrennt|verlassen|früher|weggezogen|abgemeldet|eingeschläfert)>",
  ),
  endings: [
    ["employer", form("<(?:gekündigt|entlassen|arbeitslos|in rente|job verloren)>")],
    ["partner", form("<(?:getrennt|geschieden|schluss gemacht)>")],
  ],
  passing: form(
    "<(?:schon wieder|moment|frage|heute|gestern|morgen(?! früh um)|gerade|müde|möchte|würde|vielleicht|will|werde|wenn|als kind|urlaub)>",
  ),
  lasting:
    form(`<(?:bin|sind|ist|studiert|habe$|habe? (?:eine?n?|zwei|drei|keine?n?|seit)|haben|hat|mag|liebe|hasse|esse|trinke|spiele|spreche|lerne|studiere|nehme|leide|
    vertrage|fahre|gehe|komme aus|heißt|wohnt|lebt|arbeite\\p{L}*|unterrichte|rauche|laufe|bevorzuge|immer|nie|jede\\p{L}*|seit|gerne?|lieber|duze?n?|siezen)>|^(?:ich )?habe? \\p{L}+$`),
  others: form("^(?:meine?|unsere?) (?!name|job|stelle|neue)@"),
  idle: form(`^(?:ich|wir|mein.*|unser.*|bin|sind|ist|hab.*|hat|und|aber|mehr|nicht|kein.*|ein.*|der|die|das|den|dem|mit|bei|für|von|auf|aus|nach|seit|jetzt|
    noch|auch|sehr|gern.*|wieder|immer|jede.*|mich|mir|esse|trinke|spiele|mag|liebe|wohne|lebe|arbeite|gehe|mache|fahre|letzte.*|woche|monat|jahr.*|leider|zum|zur)$`),
};

const SPANISH: Cues = {
  signs: form(
    "<(?:yo|soy|estoy|tengo|vivo|vivimos|trabajo|mis?|ya|ahora|llamo|gustan?|dejé|mudé|mudado|siempre|llámame|y|el)>",
  ),
  frames: [
    ["home", form("<(?:mudé|mudado|mudamos|trasladé|trasladado|mudarme) ~a (?!una? |la |mi )@"), "change"],
    ["home", form("<(?:vivo|vivimos|resido|viviendo) ~en (?!una? |el |la |mi |paz|constante)@")],
    [
      "employer",
      form("<(?:(?:empecé|empezado|comencé) (?:a trabajar )?|nuevo trabajo )(?:en|para) (?:una? |el |la )?@"),
      "change",
    ],
    [
      "employer",
      form("<(?:trabajo|trabajando) ~(?:en|para) (?:una? |el |la )?(?!casa|noche|equipo|silencio|una?>|el>|la>)@"),
    ],
    [
      "occupation",
      form(
        "<trabajo ~(?:como|de) (?!noche|día|lunes)@|<soy (\\p{L}+(?:er[oa]|ista|ora?|ad[oa]r|médic[oa]|abogad[oa]|estudiante))>",
      ),
    ],
    ["name", form("<(?:me llamo|nombre es|llámame) @(?: \\p{L}+)?$")],
    ["age", form("<(?:tengo|cumplí) (\\d+) años")],
    ["diet", form("<(?:soy|como|hice) ~(vegan|vegetar|carne)")],
    ["language", form("<(?:respond|respónd|contest|contést|háblame)\\p{L}* ~en @")],
  ],
  ending: form("<(?:no|nunca|dejé|dejado|dejamos|renuncié|vendí|vendido|murió|falleció|antes|solía)>"),
  endings: [
    ["employer", form("<(?:renuncié|despidieron|despedido|jubilé|(?:dejé|dejado|perdí) (?:mi|el) trabajo|en paro)>")],
    ["partner", form("<(?:rompimos|rompí|separé|separamos|divorcié|divorciamos)>")],
  ],
  passing: form("<(?:hoy|ayer|cansad[oa]|quiero|gustaría|voy a|quizás?|si|de niñ[oa]|vacaciones)>"),
  lasting:
    form(`<(?:soy|somos|es|tengo|tenemos|tiene|gustan?|encantan?|odio|prefiero|como|bebo|tomo|juego|toco|hablo|estudio|aprend\\p{L}+|vive|vivo|
    trabaj[oa]|llama|fumo|corro|practico|casad[oa]|embarazada|siempre|nunca|cada|todos los|desde)>`),
  others: form("^(?:mis?|nuestr[oa]) (?!nombre|trabajo|nuev)@"),
  idle: form(`^(?:soy|estoy|tengo|mis|una?|los|las|del|con|por|para|pero|muy|que|más|ahora|gustan?|encantan?|como|bebo|tomo|juego|vivo|trabajo|hago|
    siempre|todos|días|mes|año.*|semana|pasad.|nuevo|otra|vez|hace|comer|beber|jugar|tomar)$`),
};

const FRENCH: Cues = {
  signs: form("<(?:je|j|suis|mon|ma|mes|nous|pas|moi|toujours|et|est)>"),
  frames: [
    [
      "home",
      form("<(?:déménagé|emménagé|(?:de |d )(?:déménager|emménager)|installée?s?) ~(?:à|en|au|aux) (?!la |l )@"),
      "change",
    ],
    [
      "home",
      form(
        "<(?:habite|habitons|vis|vivons|réside) ~(?:à|en|au|aux) (?!la |l |paix|permanence|jour)@|<habite (?!dans|avec|seul|une?>|plus|pas|près|chez)@",
      ),
    ],
    [
      "employer",
      form(
        "<(?:commencé|de commencer|embauchée?|nouveau (?:travail|poste|boulot)) ~chez @|<rejoint (?!une?>|l[ea]?>)@",
      ),
      "change",
    ],
    ["employer", form("<(?:travaille|bosse) ~(?:chez|pour) (?:une? |l[ea]? )?(?!moi|une?>|l[ea]?>)@")],
    [
      "occupation",
      form(
        "<travaille ~(?:comme|en tant que) @|<suis (?:maintenant |devenue? )?(\\p{L}+(?:ière|ier|euse|eur|iste|icien|icienne|médecin|avocate?|étudiante?))>",
      ),
    ],
    ["name", form("<(?:m appelle|nom est|appelle moi|appelez moi) @(?: \\p{L}+)?$")],
    ["age", form("<ai (?:maintenant |eu )?(\\d+) ans")],
    ["diet", form("<(?:suis|mange) ~(végan|végétar|viande)")],
    ["language", form("<(?:répond|parle moi|écris)\\p{L}* ~en @")],
  ],
  ending: form("<(?:ne|n|pas|jamais|arrêté|quitté|vendu|morte?|décédée?|abandonné|démissionné|avant|suis plus)>"),
  endings: [
    [
      "employer",
      form("<(?:démissionné|licenciée?|au chômage|retraite|(?:quitté|perdu) mon (?:travail|poste|emploi|boulot))>"),
    ],
    ["partner", form("<(?:rompu|séparée?s?|divorcée?s?)>")],
  ],
  passing: form("<(?:aujourd|hier|demain|fatiguée?|voudrais|aimerais|veux|vais|peut être|si|enfant j|vacances)>"),
  lasting:
    form(`<(?:suis|sommes|est|ai (?:une?|deux|trois|du|de)|avons|aime|adore|déteste|préfère|mange|bois|joue|parle|étudie|apprends|prends|fais|
    habite|vit|travaille|appelle|fume|cours|toujours|jamais|chaque|tous les|depuis)>`),
  others: form("^(?:mon|ma|mes|notre) (?!nom|prénom|travail|nouve)@"),
  idle: form(`^(?:suis|est|mon|mes|nous|une?|les|des|dans|avec|pour|chez|mais|très|plus|maintenant|aime|adore|mange|bois|joue|fais|habite|vis|travaille|
    toujours|tous|jours|mois|ans|semaine|derni.*|nouveau|depuis|manger|boire|jouer)$`),
};

const UNTIL = "(?=[了的 啦]|工作|上班|$)";
const CHINESE: Cues = {
  signs: /^[^\p{sc=Hiragana}\p{sc=Katakana}]*\p{sc=Han}[^\p{sc=Hiragana}\p{sc=Katakana}]*$/u,
  frames: [
    ["home", form(`(?:搬到|搬去|搬来|搬回|搬家到|移居到?|定居在?)了?(?!沙发|楼|隔壁)(\\p{L}{2,8}?)${UNTIL}`), "change"],
    ["home", form(`(?:住在|家在)(?!酒店|恐惧)(\\p{L}{2,12}?)${UNTIL}|在(\\p{L}{2,6})(?:生活|定居|住)`)],
    ["employer", form(`(?:跳槽到|跳槽去|入职|加入)了?(\\p{L}{2,12}?)${UNTIL}`), "change"],
    ["employer", form("在(?!家|晚上|夜里|周末)(\\p{L}{2,12}?)(?:工作|上班|任职|当|做)")],
    [
      "occupation",
      form("(?:是|当|做)(?:一名|一个|一位|个|名)?\\p{L}{0,6}?(\\p{L}{1,3}[师師员員]|医生|护士|学生|经理|会计|司机)"),
    ],
    ["name", form("(?:我叫|名字是|名字叫|叫我|改名叫)(?!了|外卖|车)(\\p{L}{1,12}?)(?:吧|就好|就行|了)?$")],
    ["age", form("我(?:今年|现在|已经)?(\\d+)[岁歲]")],
    ["language", form("用(\\p{L}{1,3}[文语])(?:回答|回复|跟我|和我)")],
  ],
  ending: /不再|不[是吃喝住在喜养做用抽]|不\p{L}{1,8}了|没有|戒|辞|离开|离职|卖|去世|死了|分手|放弃|以前|停/u,
  endings: [
    ["employer", /辞职|辞了|辞掉|离职|被裁|失业|退休/u],
    ["partner", /分手|离婚/u],
  ],
  passing: /今天|昨天|明天|累|想|打算|准备|可能|如果|小时候|出差|旅游|下个?[周月]/u,
  lasting:
    /是|喜欢|爱|讨厌|过敏|养|我有|患有|得了|每[天周年]|总是|一直|经常|不[吃喝能]|学|住|工作|叫|岁|退休|素|以后|都要|[儿女]子?在/u,
  others: /^我的?(姐姐?|妹妹?|哥哥?|弟弟?|妈妈?|爸爸?|父母|朋友|同事|女儿|儿子|老婆|老公|[男女]朋友)/u,
  idle: /我们|我|现在|已经|不再|喜欢|工作|上班|每天|上个?[周月]|以前|一[个只名位]|非常|[的了是在不很也都有没吃喝住和把戒卖掉再又]/gu,
};

export const CUES: readonly Cues[] = [CHINESE, GERMAN, FRENCH, SPANISH];
