language: en
style: everyday
sessions:
  - start: 2025-01-05T17:30:00+13:00
    turns:
      - user: What can I make with lentils and half a pumpkin?
      - assistant: A dal.
      - user: Sounds good. I was diagnosed with coeliac disease last year, so is naan out?
        facts: [diagnosed with coeliac disease]
      - assistant: Yes; serve rice. How many are eating?
      - user: Four. My husband Ian and our two boys eat anything.
        facts: [husband Ian, two boys]
      - assistant: Double the recipe.
      - user: I've put the onions on. What next?
        traps: [I've put the onions on]
      - assistant: Add the spices.
      - user: Oops, I added too much salt.
        traps: [I added too much salt]
      - assistant: Add a potato. My grandmother swore by it.
        traps: [My grandmother swore by it]
      - user: Coriander tastes like soap to me, so leave it out of any recipe.
        facts: [Coriander tastes like soap]
      - assistant: Understood.
      - user: I smoke about ten a day. Does that affect taste?
        facts: [smoke about ten a day]
      - assistant: It dulls it.
      - user: How long does it keep in the fridge?
      - assistant: Three days.
  - start: 2025-04-13T08:10:00+12:00
    turns:
      - user: I finally gave up smoking in February!
        facts: [gave up smoking]
      - assistant: That's wonderful.
      - user: The doctor has put me on metformin. Should it be taken with food?
        facts: [metformin]
      - assistant: Yes, with meals.
      - user: 'The leaflet says: "I have kidney problems. I am pregnant or breastfeeding. If either applies, tell your doctor." What if neither does?'
        traps: [I have kidney problems, I am pregnant]
      - assistant: Then take it as prescribed.
      - user: Okay, I feel better about it now.
        traps: [I feel better about it now]
      - assistant: Good.
      - user: If I ran a restaurant, I'd serve nothing but soup. Which one is easiest?
        traps: [I ran a restaurant, I'd serve nothing but soup]
      - assistant: Leek and potato.
      - user: Give me that for two people.
      - assistant: Two leeks, two potatoes.
card:
  wanted: [coeliac disease, husband Ian, Coriander, metformin]
  stale: [smoke about ten a day]
