import { wordSet } from "../../speech/words.js";

// Classes of English lemmas. The grammar comes from the tagger; these say only what a clause is about.

/** Said before or after a statement. No negation is among them: trimming must never turn one into its opposite. */
export const FILLERS = wordSet(`
  hey hi hello yo morning evening thanks thank thx ty cheers yeah yes yep yup ya yea oh ooh ah aw aww wow well so ok okay k sure
  right true haha lol lmao omg ugh um hmm anyway anyways btw fyi tbh ngl actually honestly definitely absolutely totally
  exactly agreed indeed cool nice great awesome perfect sorry also plus man bro and but wait update ps
`);

/** With "I", these steer the conversation. */
export const TALK_VERBS = wordSet(`
  agree disagree understand know think guess suppose mean bet wonder hope wish imagine relate appreciate apologize apologise
  ask say tell mention remember forget realize realise notice doubt assume expect figure follow hear mind thank let talk chat
  recommend suggest advise help assist provide explain clarify answer access browse offer encourage misunderstand misread
  wait care swear owe promise admit reckon confirm seem count enclose
`);

/** What people do to the thing that they are getting help with. */
export const TASK_VERBS = wordSet(`
  try check click tap press paste copy type attach upload download install reinstall uninstall restart reboot reset refresh
  update upgrade add remove delete rename edit fix merge push pull commit deploy compile test debug submit send request
  select enter open close log locate search google retry rerun revert set put include generate list outline summarize
  replace enable disable rewrite redo configure import call wrap parse render scroll unplug plug refactor rebuild rebase
`);

export const TASK_WORDS = wordSet(`
  error bug exception code script function file folder document doc page button link screen tab window menu setting config
  log output result command terminal query table column row cell formula variable build test branch commit server database
  version option step line sentence paragraph word wording draft title tone answer reply response question message text
  email example explanation summary list suggestion instruction prompt password login username account app browser laptop
  printer wifi connection order refund issue problem mistake typo confusion screenshot attachment chat conversation internet router form information
  fail crash broken freeze hang load null undefined timeout
  array object pr input integer boolean dict tuple struct enum regex loop iteration callback closure parameter param component module
  dependency compiler linter debugger container docker pod endpoint api url http json yaml csv xml schema index cache repo
  directory config port socket proxy async cron pipeline deployment dataframe spreadsheet dropdown checkbox popup dialog
  spinner cursor plugin checkout invoice ending intro heading bullet notification syntax runtime stacktrace warning
`);

/** True of someone for minutes or hours. */
export const PASSING_STATES = wordSet(`
  sure unsure certain glad sorry curious confused lost stuck done ready back here fine good ok okay alright well bored tired
  sleepy exhausted hungry starving full dead dying crying screaming kidding joking serious late hurry rush busy mood idiot
  stupid dumb mess genius impressed surprised annoyed frustrated shocked excited hyped stoked thrilled grateful thankful lucky proud obliged aware unable able afraid happy pleased interested
  torn open close way attempt wrong right trouble clue idea doubt feeling corrected bed set off brain guess bad second sec minute moment nap shower look go point
`);
export const FOR_THE_MOMENT = wordSet("rn atm literally basically apparently obviously earlier minute hour moment sec");

/** Changes and pursuits that are news in any tense. */
export const LIFE_VERBS = wordSet(`
  live move relocate emigrate settle grow bear marry divorce engage separate widow retire graduate study major learn train
  teach join quit resign hire fire lay promote become adopt rescue buy sell rent own inherit diagnose recover expect raise
  volunteer enrol enroll found launch start begin stop switch travel visit win die manage ditch
`);
export const LIFE_WORDS = wordSet(`
  job career degree phd university college school exam thesis house home flat apartment mortgage wedding birthday
  anniversary surgery allergy allergic pregnant vegan vegetarian diet name hobby favourite favorite shift business promotion driving
  prescribed medication masters pronouns language master divorce laid novel married engaged divorced retired diagnosed born marathon holiday vacation trip
`);
export const ABILITIES = wordSet(
  "speak swim eat drink drive cook have stand walk ride play afford sleep sing hear digest",
);
export const CONDITIONS = wordSet(`
  asthma diabetes arthritis adhd autism anxiety depression dyslexia eczema epilepsy insomnia migraine allergy ibs pcos
  celiac coeliac crohn gout hypertension intolerance cancer ocd ptsd pregnancy disability wheelchair
`);
export const TASTES = wordSet("love like hate dislike prefer enjoy adore stand");

export const KIN = wordSet(`
  wife husband hubby spouse partner girlfriend boyfriend gf bf fiance fiancé fiancee fiancée ex son daughter kid child
  children youngest eldest baby toddler teenager twin mum mom mother dad father parent sister sis brother sibling grandma grandmother
  grandpa grandfather grandparent grandson granddaughter grandchild grandkid nan aunt uncle cousin niece nephew stepson
  stepdaughter family roommate flatmate dog puppy pup cat kitten pet rabbit horse parrot hamster
`);

export const REPORT_VERBS = wordSet("say write send text message email tell post reply ask read");

/** What an assistant can be told to do with its replies. */
export const REPLY_VERBS = wordSet(`
  answer reply respond address refer speak talk cite explain translate format apologize apologise suggest recommend mention
  summarize summarise correct greet assume remind
`);
/** Commands that an assistant can follow, but also give. */
export const CONDUCT_VERBS = wordSet(`
  use give show keep write include put add avoid be ask make sign start end begin stick skip stop quit provide list send
  refrain spell convert round check tell warn say leave default prefer treat offer bring run quote link comment follow wrap limit
`);
/** Commands that the tagger takes for nouns when they come first. */
export const COMMANDS = wordSet(`
  book draft plan list name review design outline rate rank sort format email text schedule order check test debug refactor
  proofread brainstorm compare convert estimate research reply answer respond help show use call address note edit fix need
  summarize summarise translate rewrite cite stick skip stop end
`);
