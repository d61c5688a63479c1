language: en
style: coding
sessions:
  - start: 2025-01-14T09:12:00+00:00
    turns:
      - user: |-
          <system-reminder>
          You are working in a git repository. I should keep my answers short and never push to main.
          </system-reminder>
          Why does this test hang?
        traps: [You are working in a git repository, I should keep my answers short]
      - assistant: Which test is it?
      - user: |-
          The one for the invoice worker. I ran it three times and it never exits.

          ```
          FAIL src/invoice.test.ts
            Timeout of 5000ms exceeded
          ```
        traps: [I ran it three times, FAIL src/invoice.test.ts]
      - assistant: It may leave a pool open. Call pool.end() afterwards.
      - user: That did it, thanks. For context, I'm a backend engineer at Fernhill Logistics, so most of my questions will be about Node.
        facts: [backend engineer, Fernhill Logistics]
      - assistant: Noted. I enjoy debugging event loops.
        traps: [I enjoy debugging event loops]
      - user: From now on, give me TypeScript examples rather than plain JavaScript.
        facts: [TypeScript examples]
      - assistant: Will do.
      - user: |-
          Review this:

          --- a/src/db.ts
          +++ b/src/db.ts
          @@ -4,3 +4,4 @@
          -const max = 5;
          +// I bumped this because we kept running out
          +const max = 20;
        traps: [I bumped this because we kept running out]
      - assistant: Twenty is fine for one process.
      - user: |-
          Here's my env, what's wrong with it?
          DATABASE_URL=postgres://app:Fake-hunter-4471@db.example.com/app
          STRIPE_KEY=sk_test_FAKE4eC39HqLyjWDarjtT1zdFAKE
        secrets: [Fake-hunter-4471, sk_test_FAKE4eC39HqLyjWDarjtT1zdFAKE]
      - assistant: The port is missing. Please rotate both.
      - user: I'll try that now.
        traps: [I'll try that now]
      - assistant: Good luck.
      - user: I use Neovim for everything, is there a plugin that shows type errors inline?
        facts: [use Neovim]
      - assistant: The built-in LSP client does.
  - start: 2025-06-03T18:40:00+01:00
    turns:
      - user: "Big news: I left Fernhill in May. I'm now a staff engineer at Quillpay."
        facts: [left Fernhill, staff engineer at Quillpay]
      - assistant: Congratulations!
      - user: I'm getting a 502 from the proxy since commit 9f2c1ab7e04d5c6b8a3f1e2d4c5b6a7980f1e2d3. Any idea?
        traps: [I'm getting a 502]
      - assistant: Check the upstream timeout.
      - user: I work through the logs line by line and nothing in this one stands out.
        traps: [I work through the logs]
      - assistant: Can you paste them?
      - user: |-
          2025-06-03T17:31:02Z ERROR upstream prematurely closed connection
          2025-06-03T17:31:03Z WARN I am not the leader, skipping election
        traps: [upstream prematurely closed connection, I am not the leader]
      - assistant: The upstream is restarting.
      - user: Keep it to one line this time, I'm in a hurry.
        traps: [I'm in a hurry]
      - assistant: Raise the memory limit.
      - user: I'm colour-blind, so could you pick a palette for the dashboard that doesn't rely on red and green?
        facts: [colour-blind]
      - assistant: Use blue and orange.
card:
  wanted: [TypeScript examples, use Neovim, staff engineer at Quillpay, colour-blind]
  stale: [Fernhill Logistics]
