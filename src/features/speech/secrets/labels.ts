/** What sort of value a label announces. */
export type Kind = "phrase" | "login" | "password" | "digits" | "identity" | "key";

export interface Label {
  kind: Kind;
  start: number;
  end: number;
}

const LOCKED =
  "verification|security|access|auth|authentication|authenticator|login|sign-in|2fa|mfa|sms|one[- ]time|backup|recovery|reset|unlock|door|gate|garage|alarm|safe|lock|padlock|lockbox|keypad|entry|building|wi-?fi|secret|(?:\\d|four|six)[- ]digit";

/** Whole words. */
const SPACED: Record<Kind, string[]> = {
  phrase: [
    "(?:seed|recovery|backup|mnemonic|wallet|secret) (?:phrase|words)|wallet seed|mnemonic(?=:)",
    "wiederherstellungsphrase|frase (?:semilla|de recupera(?:ción|ção)|di recupero)|phrase de récupération|herstelzin|сид-фраза",
  ],
  login: [
    "(?:log(?:ged|ging)?|sign(?:ed)?)[ -]?(?:in|on)(?:to|s)?|credentials|creds|user(?:name)? ?(?:/|and|&) ?pass(?:word)?",
    "zugangsdaten|credenciales|credenciais|credenziali|identifiants|inloggegevens",
  ],
  password: [
    "pass ?(?:words?|phrase|code)|passwd|pas{1,3}wo?rd|passwrod|pwd?|p/w|psw|pswd|(?:wi-?fi|wlan|network|wpa2?)[ -](?:key|pass)",
    "(?<=my |the |ur |your |admin |root |[,/] ?)pass(?= is|:| =)|(?<!-)pass(?=:| \\S{1,20}\\d| is \\p{L}{3}\\S{0,20}\\d)|security answer|secret word",
    "\\p{L}{0,20}(?:passwort|kennwort|wachtwoord)|contrase[nñ]a|(?<=mi |la |tu |su )clave|mot de passe|mdp|senha|palavra-passe|parola d'ordine|парол[ьяеи]м?",
  ],
  digits: [
    `pin(?:[ -]?(?:code|number|nummer))?|puk|t?otp|2fa|cv[vc]2?|(?:${LOCKED}) (?:codes?|combination|combo)`,
    "(?:code|combination|combo) (?:for|to|on|of) (?:\\S{1,20} ){0,3}(?:door|gate|garage|alarm|safe|lock|padlock|lockbox|keypad|building|locker|phone)",
    "code (?:\\S{1,12} ){1,3}(?:texted|sent|received|got)|(?<=my |the |your )code(?=(?: is|:) \\d{3} ?\\d)|unlocks? with|digits on the back",
    "geheimzahl|(?:bestätigungs|sicherheits|zugangs|tür|verificatie|beveiligings|toegangs)code|prüfnummer",
    "c[oó]digo (?:de (?:verificaci[oó]n|verificação|seguridad|segurança|acc?ess?o)|secreto)|code (?:secret|confidentiel|de (?:vérification|sécurité)|d'accès)|digicode",
    "codice (?:segreto|di (?:verifica|sicurezza|accesso))|пин(?:-?код)?|код (?:подтверждения|доступа|из смс)",
  ],
  identity: [
    "ssn|social security(?: (?:number|no))?|(?<=my )social(?= is)|(?:passport|national insurance|social insurance|ni|nhs|medicare|driver['’]?s? licen[sc]e|driving licen[sc]e|(?:bank )?account(?<=bank account)|routing|id card) (?:number|no)",
    "(?:national|tax|government) id(?: number)?|aadhaar|steuer-?id|(?:personal)?ausweisnummer|(?:reise)?passnummer|sozialversicherungsnummer",
    "dni|nif|curp|cpf|bsn|codice fiscale|numéro de sécurité sociale|número de (?:pasaporte|seguridad social)|снилс|инн|номер паспорта",
  ],
  key: [
    "(?:api|access|secret|private|licen[sc]e|product|activation|encryption|recovery)[ -]?key|(?<!(?:primary|foreign|public|cache|sort|partition|idempotency) )key|token|secret",
    "(?:api-)?schlüssel|clé(?: api)?|chave|chiave|sleutel|ключ|токен",
  ],
};

/** Scripts in which a word has no space around it. */
const UNSPACED: Record<Kind, string> = {
  phrase: "助记词|シードフレーズ|복구 문구",
  login: "登录信息|ログイン情報",
  password: "密码|密碼|口令|パスワード|パスフレーズ|비밀번호|비번|패스워드|암호",
  digits: "验证码|驗證碼|安全码|暗証番号|認証コード|確認コード|인증 ?번호",
  identity: "身份证号?|マイナンバー|주민(?:등록)?번호",
  key: "密钥|令牌|トークン|APIキー|토큰|API ?키",
};

const KINDS = Object.keys(SPACED) as Kind[];
const LETTER = "[A-Za-zÀ-ÿА-я\\d_]";
const LABEL = new RegExp(
  `(?<!${LETTER})(?:${KINDS.map((kind) => `(${SPACED[kind].join("|")})`).join("|")})(?!${LETTER})|` +
    KINDS.map((kind) => `(${UNSPACED[kind]})`).join("|"),
  "giu",
);

/** A word after which the label names something else, as in "password manager". */
const COMPOUND =
  /^[>}\]]|^\)\S|^[ -](?:manager|material|managers|reset|resets|policy|policies|length|field|box|hash|hashing|hint|rules?|requirements?|strength|generator|prompt|page|screen|form|file|protected|expiry|expiration|recovery|limit|count|budget|usage|type|name|id|size|date|error)\b/i;

/** The words that name a secret. */
export function labelsIn(text: string): Label[] {
  // Not `matchAll`: it works on a copy, and a copy of so large a pattern is compiled again after garbage collection.
  const matches: RegExpExecArray[] = [];
  for (let match = LABEL.exec(text); match; match = LABEL.exec(text)) matches.push(match);
  return matches.flatMap((match) => {
    const end = match.index + match[0].length;
    const kind = KINDS.find((_, place) => match[place + 1] ?? match[place + 1 + KINDS.length]);
    return kind && !COMPOUND.test(text.slice(end, end + 16)) ? { kind, start: match.index, end } : [];
  });
}
