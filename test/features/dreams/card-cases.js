const rows = (text) => text.trim().split(/\s*\n\s*/);

/** Statements in order. "+" must be on the card, "-" must not, and "!" must also be outdated. */
export const CHANGES = rows(`
  ! I live in Berlin. | + I moved to Lisbon.
  ! I live in Berlin. | + I moved to Lisbon last month.
  ! I'm based in Leeds. | + We've just relocated to Dublin.
  - I live in Leeds | + Last week we finally settled in Porto
  - i live in leeds | + just moved to bristol lol
  - I live in a flat in Ghent. | + I moved from Ghent to Utrecht.
  - I'm a nurse in Leeds. | + I moved to York.
  - I live in Berlin. | I don't live in Berlin anymore.
  - I live in Berlin. | + I'm from Berlin. | I left Berlin.
  + I live in Lisbon. | - I moved to Berlin in 2010.
  + I live in Oslo. | I live in constant fear of spiders. | I moved to the sofa. | I moved to TypeScript.
  + I live in Oslo. | My sister moved to Rome. | I want to move to Spain. | I lived in Lima as a child.
  + I live in Oslo. | I'm in Paris for the weekend. | I'm moving to Rome next year. | If I moved to Rome I would be happy.
  ! I work at Acme. | I quit my job at Acme.
  ! I work at Acme. | + I joined Globex.
  ! I work for Acme. | + I started a new job at Initech last week.
  - i work at acme | got laid off yesterday
  - I work at Acme. | Acme let me go.
  - I'm a teacher. | + I work as a carpenter now.
  + I work at Acme. | I work at night. | I joined a gym. | I left my keys at Acme. | I work for eight hours a day.
  + I'm a nurse. | + I'm a runner. | + I'm a mother of two.
  ! My name is Kit. | + I go by Chris now.
  - My name is Katherine. | + Call me Kate.
  + My name is Kit. | - My name is hard to spell. | My name is Irish.
  + my name is kit | my name is hard to spell
  ! I'm 34. | + I turned 35 yesterday.
  + I'm 34 years old. | I'm 10 minutes late.
  ! My favourite colour is blue. | + My favorite color is green. | + My favourite band is Low.
  - My manager is Priya. | + My manager is Tom now. | My manager is annoying.
  + My sister is Ana. | + My sister is Maria.
  - I have two cats. | + I have three cats.
  + I love C++. | + I love C#.
  + I like playing jazz piano. | + I like playing jazz guitar.
  ! I love coffee. | + I hate coffee.
  - I'm vegetarian. | + I eat meat again.
  - I eat meat. | + I went vegan last month.
  - I smoke. | + I quit smoking.
  - I quit smoking. | + I started smoking again.
  - I play tennis every week. | + I play guitar. | + I don't play tennis anymore.
  + I drink coffee. | + I don't drink coffee after six.
  - I drive a Honda. | I sold my car.
  - I have a beagle named Rex. | + I love dogs. | My dog died.
  - I have a cat called Miso. | Miso passed away last week.
  - My girlfriend is a vet. | We broke up.
  - I'm married. | + I got divorced last month.
  - I use Vim. | + I switched from Vim to Emacs.
  - I have an iPhone. | + I switched to Android.
  - I go climbing on Fridays. | I used to go climbing.
  - I prefer tea to coffee. | + I prefer coffee.
  ! Always answer in French. | + Please reply in English from now on.
  ! Please always use metric units. | + Use imperial units. | + Never use emojis.
  - Keep your answers short. | + I prefer detailed answers.
  - Always include code examples. | + Stop including code examples.
  ! ada lives in Berlin | + ada moved to Lisbon | Tom lives in Rome
  ! User works at Acme | + The user works at Globex | + Prefers trains
  ! Ada's favourite film is Alien | + Ada's favourite film is Heat
  - User is vegetarian | User is no longer vegetarian
  ! Ich wohne in Berlin. | + Ich bin am 3. März nach München gezogen.
  - Ich arbeite bei Siemens. | Ich habe gekündigt.
  - Ich spiele Tennis. | + Ich spiele Klavier. | Ich spiele kein Tennis mehr.
  + Ich heiße Jan. | Mein Name ist schwer zu schreiben.
  - Vivo en Madrid. | + Me mudé a Valencia.
  - Trabajo en Telefónica. | Ya no trabajo en Telefónica.
  + Vivo en Madrid. | Mi hermana se ha mudado a Roma.
  - J'habite à Lyon. | + J'ai déménagé à Nantes.
  - Je suis végétarienne. | Je ne suis plus végétarienne.
  - 我住在北京。 | + 我上个月搬到上海了。
  - 我在腾讯工作。 | 我辞职了。
  - 我喜欢喝咖啡。 | + 我喜欢猫。 | 我不再喝咖啡了。
  - Я живу в Москве | + Я живу в Берлине | + Я люблю чай | + Я люблю кофе
`);

export const LASTING = rows(`
  I'm allergic to peanuts.
  My daughter Mia is 6.
  I teach chemistry at a secondary school.
  We have two dogs.
  I speak Portuguese and a little German.
  I cycle to work every day.
  I've been playing the cello for ten years.
  My husband works in insurance.
  I don't drink alcohol.
  I'm left-handed.
  im lactose intolerant
  I can't eat gluten.
  I have type 1 diabetes.
  I'm learning Japanese.
  I grew up in Nairobi.
  I'm Kit.
  My birthday is on 4 May.
  Don't use bullet points.
`);

export const PASSING = rows(`
  I'm tired.
  I have a headache.
  I went to the dentist yesterday.
  I had pasta for lunch.
  I'm making dinner.
  I need a recipe for tonight.
  I think that is wrong.
  I have a meeting at three.
  I'm going to visit Rome.
  My laptop is slow.
  I love it.
  We won!
`);
