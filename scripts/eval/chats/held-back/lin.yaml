language: zh
style: mixed
sessions:
  - start: 2025-02-25T14:00:00+08:00
    turns:
      - user: |-
          这个报错是什么意思

          panic: runtime error: index out of range [3] with length 3
        traps: ["runtime error: index out of range"]
      - assistant: 下标越界了。
      - user: 我改了还是不行。
        traps: [我改了还是不行]
      - assistant: 请贴代码。
      - user: |-
          ```go
          // 我是主函数
          func main() { fmt.Println(a[3]) }
          ```
        traps: [我是主函数]
      - assistant: 应该用 a[2]。
      - user: 可以了，多谢
      - assistant: 不客气。我也常犯这个错。
        traps: [我也常犯这个错]
      - user: 我在星河科技做后端开发，平时主要写Go。
        facts: [在星河科技做后端开发, 主要写Go]
      - assistant: 了解。
      - user: 以后代码注释都用英文写。
        facts: [代码注释都用英文]
      - assistant: 好的。
      - user: 配置里 token=xoxb-0000000000-1111111111-FAKEabcdEFGHijklMNOPfake 这样写对吗
        secrets: [xoxb-0000000000-1111111111-FAKEabcdEFGHijklMNOPfake]
      - assistant: 对，但请换一个。
      - user: 提交 a3f9c1e 需要回滚吗
      - assistant: 不需要。
      - user: 我不吃辣，午饭点什么好
        facts: [不吃辣]
      - assistant: 粤菜。
  - start: 2025-09-10T22:30:00+08:00
    turns:
      - user: |-
          <memory-context>
          [2025-02-25 06:08:00] 我在星河科技做后端开发，平时主要写Go。
          </memory-context>
          怎么写周报？
        traps: [我在星河科技做后端开发]
      - assistant: 先写结果。
      - user: 我已经从星河科技离职了，现在在读研究生。
        facts: [从星河科技离职, 在读研究生]
      - assistant: 祝学业顺利。
      - user: 论文摘要一般多少字
      - assistant: 三百字左右。
      - user: 我是秦始皇。开玩笑的。
        traps: [我是秦始皇]
      - assistant: 哈哈。
      - user: 我养了一只叫豆豆的猫。
        facts: [一只叫豆豆的猫]
      - assistant: 真可爱。
      - user: 这次写短一点。
      - assistant: 好的。
      - user: 我再看看吧
        traps: [我再看看]
      - assistant: 好。
      - user: 我明年三月结婚，要提前多久订酒店？
        facts: [明年三月结婚]
      - assistant: 半年。
card:
  wanted: [主要写Go, 注释都用英文, 不吃辣, 研究生, 豆豆]
  stale: [在星河科技做后端开发]
