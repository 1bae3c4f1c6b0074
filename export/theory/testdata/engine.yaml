# Paths that race for one document, in a loop, with a fetch, a join and a separation of duty.
format: 1
name: engine
domains: {Low: [High], High: []}
users:
  ann: {clearance: High}
  bob: {clearance: High}
documents:
  Score: {domain: High, type: bool}
  Note: {domain: High, type: bool}
start: [Fork]
activities:
  Fork: {kind: service, domain: High, set: {Note: if Score then false else Score}, next: [Rate, Look]}
  Rate: {domain: High, reads: [Score], writes: [Score], next: [Join]}
  Look: {kind: service, domain: High, reads: [Note], writes: [Score], next: [Join]}
  Join: {kind: service, domain: High, join: all, next: [Again]}
  Again: {kind: gateway, domain: High, branches: [{to: Fork, when: Score}, {to: Review, otherwise: true}]}
  Review: {domain: High, reads: [Score], next: [Fork]}
separation: [[[Rate], [Review]]]
