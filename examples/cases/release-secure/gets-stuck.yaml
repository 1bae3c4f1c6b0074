# No branch fits a fair or missing rating, so stopping is a third outcome. Pay waits for the branch's form too.
format: 1
name: gets-stuck
domains: {Branch: [Risk], Risk: []}
users:
  clerk: {clearance: Branch}
  analyst: {clearance: Risk}
documents:
  Rating: {domain: Risk, type: [good, fair, poor, bad]}
start: [Rate, Fill in]
activities:
  Rate: {domain: Risk, writes: [Rating], next: [Decide]}
  Decide:
    kind: gateway
    domain: Risk
    branches: [{to: Pay, when: Rating == 'good'}, {to: Refuse, when: Rating == 'poor'}, {to: Refuse, when: Rating == 'bad'}]
  Pay: {domain: Branch, join: all}
  Refuse: {domain: Branch}
  Fill in: {domain: Branch, next: [Pay]}
releases:
  - {at: Decide, to: Branch, of: [Rating], why: The branch must know whether to pay.}
