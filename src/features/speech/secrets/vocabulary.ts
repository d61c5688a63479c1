function listed(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

/** Say that what follows is the thing named. */
export const COPULAS = listed(`
  : = - – — -> => → is was are were be 's s it's its that's reads remains becomes
  ist lautet war es era sería est c'est était é è e' luidt это будет был
`);

/** Lead to a new value, and to much else. */
export const LEADS = listed("to as use using try with zu auf a por en para naar на");

/** May stand between a copula and the value. */
export const FILLERS = listed(`
  now just still currently actually literally simply always probably either something like set changed
  jetzt nun ahora maintenant agora ora nu теперь
`);

/** End the clause that gave a value. */
export const JOINERS = listed(`
  and but so if or because btw lol haha please pls thanks though ok okay then now again
  und aber y pero et mais e mas ma en maar и но а
`);

/** Begin a remark or a time after a value, where texting leaves out the comma. */
export const AFTERTHOUGHTS = listed(
  "don't dont do remember keep save i i'm which in last yesterday today this fyi too",
);

/** What follows these is somebody or somewhere, not a secret. */
export const OWNERS = listed("for of on at from since by für von de del pour du do da per di voor van для от");

/** Name another value in the same sentence. */
export const OTHER_NAMES = listed(`
  order ticket invoice tracking reference case booking username user id ssid name error version commit model serial
  zip postal postcode year date number price flight room benutzername usuario utilisateur
`);

const SMALL_WORDS = listed(`
  a an the my your his her our their this that these those it i you we they he she me us them there here what which
  who where when why how not no never too very really quite pretty so also only even all any some none both more less
  most much way kind kinda super in about over under out up down off into without within after before than been being
  have has had do does did can could will would should must may might isn't don't doesn't won't can't didn't i'm i'll
  nothing anything everything somewhere one two three four five six eight ten twelve yes yeah yep nope nah sure sorry
  hello hi hey thank wait hmm idk dunno maybe later done today yesterday tomorrow already once twice first last next
  der die das ein eine mein nicht sehr zu viel noch schon immer ja nein el la los un una mi muy demasiado sí le les
  une mon ma trop très pas oui non o uma minha meu muito não sim il mia troppo molto het een mijn te niet erg nee
  не очень слишком мой да нет уже
`);

/** What is said about a password, and what stands for one in code. */
const DESCRIPTIONS = listed(`
  weak strong long short wrong right correct incorrect invalid valid safe unsafe secure insecure secret private public
  easy hard simple complex difficult tricky good bad great fine terrible awful horrible rubbish garbage trash crap junk
  dumb stupid silly lame funny weird old new same different similar unique random common obvious empty blank gone lost
  forgot forgotten unknown known stolen broken hidden written kept sent shown given taken reset due ready important
  necessary optional mandatory sensitive case-sensitive confidential personal temporary permanent default mine yours
  better worse best worst longer shorter stronger weaker safer easier harder enough alright solid perfect toast fake
  identical alphanumeric numeric lowercase uppercase plaintext plain text present absent active stuck dead stale
  help work change expire login log sign enter type check see ask remember forget unlock open access continue
  string str number int boolean bool true false null nil undefined void object unknown function bytes await value
  password passwords pass passphrase key token example todo tbd n/a below above manager everywhere anywhere
  working failing missing expiring changing leaking pending loading showing annoying confusing embarrassing boring
  amazing frustrating everything shit shite trivial basic decent legit clever lengthy fresh current ancient cancel skip stop
  kaputt gesperrt falsch sicher unsicher schwach stark kurz lang alt neu geheim weg leer richtig abgelaufen vergessen ungültig gut
  débil fuerte segura insegura incorrecta correcta corta larga fácil difícil secreta nueva vieja mala obligatoria
  faible fort sûr court expiré oublié perdu facile nul bon mauvais invalide obligatoire fraca forte errada incorreta
  curta debole sicura sbagliata scaduta errata corta zwak sterk fout veilig verlopen vergeten kwijt onjuist verkeerd
  слабый сложный простой неверный неправильный надёжный надежный старый новый забыт
`);

const DESCRIBING_ENDING = /^\p{L}{2,}(?:[^e]ed|[^fil]ly|ally|[ai]ble|less|ous|ful|ive)$/u;

export function isSmallWord(word: string): boolean {
  const lower = word.toLowerCase().replace("’", "'");
  return [SMALL_WORDS, COPULAS, LEADS, FILLERS, JOINERS, OWNERS].some((list) => list.has(lower));
}

/** A word that is likelier to be said of a password than to be one. */
export function isOrdinary(word: string): boolean {
  const lower = word.toLowerCase();
  return isSmallWord(lower) || DESCRIPTIONS.has(lower) || DESCRIBING_ENDING.test(lower);
}
