language: zh
style: mixed
sessions:
  - start: 2025-01-16T09:20:00+08:00
    turns:
      - user: 你好，在吗
      - assistant: 在的。
      - user: 我住在成都，是一名小学老师。
        facts: [住在成都, 小学老师]
      - assistant: 很高兴认识你。我住在云端。
        traps: [我住在云端]
      - user: 红烧肉怎么做
      - assistant: 先焯水，再炒糖色。
      - user: 我刚才试了一下，有点糊了。
        traps: [我刚才试了一下]
      - assistant: 火小一点。
      - user: 我对海鲜过敏，可以用什么代替蚝油？
        facts: [对海鲜过敏]
      - assistant: 用香菇酱。
      - user: 以后请一直用简体中文回答。
        facts: [一直用简体中文]
      - assistant: 好的。
      - user: 帮我翻译这段话：我是一名律师，我有两个孩子。
        traps: [我是一名律师, 我有两个孩子]
      - assistant: I am a lawyer with two children.
      - user: 我的密码是Jia-mima-8826，帮我记一下。
        secrets: [Jia-mima-8826]
      - assistant: 请用密码管理器。
      - user: 好的，我知道了。
        traps: [我知道了]
      - assistant: 不客气。
  - start: 2025-07-08T21:00:00+08:00
    turns:
      - user: 我上个月搬到了杭州。
        facts: [搬到了杭州]
      - assistant: 恭喜！
      - user: 周末有什么好玩的地方
      - assistant: 去西湖吧。
      - user: 我女儿今年五岁，她很喜欢熊猫。
        facts: [女儿今年五岁]
      - assistant: 可以去动物园。
      - user: 假如我是亿万富翁，我有一座岛，该怎么花钱？
        traps: [我是亿万富翁, 我有一座岛]
      - assistant: 先做预算。
      - user: 哈哈哈笑死我了
      - assistant: 开心就好。
      - user: 订单号 20250708114532 怎么还没发货？
      - assistant: 请联系商家。
      - user: 我每天早上跑步，推荐一条路线吧。
        facts: [每天早上跑步]
      - assistant: 沿着苏堤跑。
      - user: 谢谢，我先去忙了。
        traps: [我先去忙了]
      - assistant: 再见。
card:
  wanted: [小学老师, 海鲜过敏, 简体中文, 杭州, 女儿]
  stale: [成都]
