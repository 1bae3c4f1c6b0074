# A leak in which every name tries to be markup, script, a template action or a control character.
format: 1
name: "</title><script>console.error('name')</script>{{.Script}}\e[2J\u202e"
domains:
  &low "\"><img src=low.png onerror=console.error(1)>": [&high "</option></select><b>high&amp;"]
  *high : []
users:
  "<iframe src=user.html>": {clearance: *low}
  "' onmouseover='console.error(2)": {clearance: *high, trusted: true}
documents:
  &secret "</text></svg><image href=doc.png>": {domain: *high, type: ["<u>yes", "]]>no"]}
  &note "<style>@import 'note.css'</style>": {domain: *low}
start: [&first "<!--"]
activities:
  *first : {name: "<svg onload=console.error(3)>", domain: *high, writes: [*secret, *note], next: [Decide]}
  Decide:
    name: "javascript:console.error(4) 健康診断の結果を確認する"
    kind: gateway
    domain: *high
    branches:
      - {to: Hire, when: "`</text></svg><image href=doc.png>` == '<u>yes'"}
      - {to: Reject, otherwise: true}
  Hire: {name: "</details></summary><link rel=stylesheet href=hire.css>", domain: *low, reads: [*note]}
  Reject: {name: WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW, domain: *low}
binding:
  - [Hire, Reject]
