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
  - I live in Chicago. | Big news: we're in Denver now, the move went fine.
  - I'm living in Toronto these days. | I've been in Vancouver since March.
  - I work at Shopify. | Today was my last day at Shopify.
  - I'm an engineer at Stripe. | I left Stripe and I'm now at Datadog.
  - I work as a barista. | I'm not working at the moment.
  - My wife and I live in Austin. | + My wife and I moved to Boulder in the spring.
  - I run every morning. | I had to stop running because of my knee.
  - I drink three coffees a day. | I've cut caffeine out completely.
  - I'm learning Spanish. | I gave up on Spanish and started Italian.
  - I'm single. | + I have a boyfriend now.
  - I'm dating Sam. | Sam and I aren't together anymore.
  - I own a Tesla. | I traded the Tesla in for a Rivian.
  - I'm a student at UCL. | I graduated last month.
  - I'm training for a marathon. | I pulled out of the marathon.
  - I take sertraline. | My doctor took me off sertraline.
  - I love sushi. | I've gone off sushi.
  - I'm allergic to eggs. | Turns out I'm not allergic to eggs after all.
  - I live with my parents. | I got my own place.
  - My phone number is 555 0101. | + My new number is 555 0199.
  - I work from home. | + I'm back in the office five days a week now.
  - I live in Boston. | + Sorry, I meant Austin, I live in Austin.
  - i work at tesco | + started at aldi on monday
  - i live in manchester | + im in glasgow now btw
  - Reply in Spanish. | + Actually, English is fine from now on.
  - I'm a smoker. | I haven't smoked in six months.
  - Ada is a nurse at Mercy Hospital | + Ada now works as a midwife at City Clinic
  - Lives in Paris | + Recently relocated to Lyon
  - Ich bin Vegetarier. | Ich esse jetzt wieder Fleisch.
  - Je travaille chez Airbus. | + Je viens de commencer chez Thales.
  - Vivo en Sevilla. | + Ahora estoy viviendo en Bilbao.
  - 我在北京工作，住在朝阳区。 | 我现在住在深圳。
  + I live in Dublin. | I live for the weekend. | I live in my headphones. | I moved the meeting to Friday. | I moved to Postgres.
  + I work at Google. | I work at my own pace. | I joined Duolingo. | I started at the top of the list.
  + My name is Priya. | My name is on the lease. | Call me old-fashioned. | I go by train.
  + I'm a dentist. | I'm a night owl. | I'm a big Arsenal fan. | I'm a terrible cook.
  + I have a dog. | I lost my dog's leash. | My neighbour's dog died. | My phone died.
  + I play the piano. | I stopped playing piano for a minute to answer the door. | I finished the piano piece.
  + I live in Seattle. | My parents moved to Florida. | I almost moved to Portland. | I moved my mom to Tacoma. | I work with a team based in London.
  + I love coffee. | I don't have coffee at home today. | I left my coffee on the train.
  - I live in Hamburg. | + So I finally made the move to Copenhagen.
  - We live in Perth. | + We packed up and moved to Hobart two weeks ago.
  - I live in NYC. | + I'm now living in Philly.
  - My address is 12 Elm Street. | + My address is now 4 Oak Road.
  - I live in Berlin. | + Lisbon is home now.
  - I'm from Leeds and I live in York. | I've moved.
  - I work at Acme. | + I'm with Globex now.
  - I work at Acme as a tester. | + I got a new job as a developer.
  - I'm a lawyer. | + I changed careers and I'm a florist now.
  - I work for the NHS. | I retired in June.
  - I teach at Oakwood Primary. | I don't teach anymore.
  - I have a job at Costco. | I was fired from Costco.
  - I go to the gym three times a week. | I cancelled my gym membership.
  - I'm on a keto diet. | I'm done with keto.
  - I don't eat meat. | + I've started eating meat again.
  - I drink coffee every morning. | + I switched to tea.
  - I love my job. | I hate my job now.
  - I wake up at 6. | + I wake up at 7 these days.
  - I'm engaged. | + We got married last month!
  - My husband is a pilot. | My husband and I are getting divorced, we separated in May.
  - I ride a motorbike. | Sold the motorbike.
  - I'm a vegan. | I stopped being vegan.
  - I use Windows. | + I'm on Linux now.
  - Call me Bob. | + Please call me Robert instead.
  - Always use bullet points. | + No more bullet points please.
  - Give me answers in Celsius. | + Use Fahrenheit from now on.
  - User lives in Madrid | + User has moved to Rome
  - ada is 31 years old | + ada is 32 years old
  - Ich arbeite bei Bosch. | + Ich arbeite jetzt bei SAP.
  - Je fume. | J'ai arrêté de fumer.
  - Tengo un perro. | Mi perro murió.
  + I live in Oslo. | I live in hope. | I moved to the window seat. | I'm staying in Rome this week. | I'm in Berlin now for a conference.
  + I work at Acme. | I work for fun. | I joined the call late. | I quit the app. | My brother joined Google.
  + I'm a nurse. | I quit sugar. | I'm a bit of a worrier. | I'm a good listener.
  + My name is Kit. | My name is misspelled on the ticket. | My dog's name is Rex. | I'm Irish.
  + I love hiking. | + I love hiking boots. | I hate hiking in the rain.
  + I'm allergic to nuts. | + I'm allergic to cats. | I'm not allergic to dogs.
  + I speak French. | + I speak German. | I don't speak Italian. | I'm not French.
  + Always answer in French. | + I'm learning German. | Please translate this into Spanish. | Please write a poem in Italian.
  + I work at Globex. | I no longer work at Acme. | I quit my job at Initech.
  + I live in Lisbon. | I don't live in Berlin anymore. | I want to quit and live in Rome.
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
