language: zh
style: mixed
sessions:
  - start: 2025-03-13T10:30:00+08:00
    turns:
      - user: 您好，我想咨询一个问题。
        traps: [我想咨询一个问题]
      - assistant: 请讲。
      - user: 我叫陈美华，今年六十三岁。
        facts: [陈美华, 六十三岁]
      - assistant: 陈女士您好。
      - user: 血压多少算正常？
      - assistant: 低于一百二和八十。您住在哪里？
      - user: 厦门。
        facts: [厦门]
      - assistant: 那里气候很好。我最喜欢海边。
        traps: [我最喜欢海边]
      - user: 我有关节炎，适合做什么运动？
        facts: [关节炎]
      - assistant: 太极拳。
      - user: 我没看懂，请再说一遍。
        traps: [我没看懂]
      - assistant: 可以练太极拳。
      - user: |-
          朋友发来这条消息：

          “我在上海开了一家茶馆，我下周去日本。”

          该怎么回复？
        traps: [我在上海开了一家茶馆, 我下周去日本]
      - assistant: 祝她顺利。
      - user: 我每天都喝咖啡。
        facts: [每天都喝咖啡]
      - assistant: 一杯就好。
      - user: 好的，谢谢您。
      - assistant: 不客气。
  - start: 2025-08-21T16:10:00+08:00
    turns:
      - user: 我已经把咖啡戒了。
        facts: [把咖啡戒了]
      - assistant: 很好。
      - user: 绿茶和红茶有什么区别？
      - assistant: 发酵程度不同。
      - user: 我的银行卡号是6200 0000 0000 0005，能帮我查余额吗？
        secrets: [6200 0000 0000 0005]
      - assistant: 不能，请勿透露。
      - user: 我点了那个按钮，没有反应。
        traps: [我点了那个按钮]
      - assistant: 请重启应用。
      - user: 现在可以了。
      - assistant: 太好了。
      - user: 我儿子在墨尔本工作，那边现在几点？
        facts: [儿子在墨尔本工作]
      - assistant: 晚上六点多。
      - user: 请每次都用简单的话解释。
        facts: [每次都用简单的话]
      - assistant: 好的。
      - user: 今天就到这里，再见。
      - assistant: 再见。
card:
  wanted: [陈美华, 厦门, 关节炎, 儿子在墨尔本]
  stale: [每天都喝咖啡]
