# One service fetches a rating for a public request, and the next copies it to the branch.
format: 1
name: fetched-and-copied
domains: {Branch: [Risk], Risk: []}
users: {clerk: {clearance: Branch}}
documents:
  Request: {domain: Branch}
  Rating: {domain: Risk}
  Letter: {domain: Branch}
start: [Apply]
activities:
  Apply: {domain: Branch, writes: [Request], next: [Fetch]}
  Fetch: {kind: service, domain: Risk, reads: [Request], writes: [Rating], next: [Copy]}
  Copy: {kind: service, domain: Risk, set: {Letter: Rating}, next: [Post]}
  Post: {domain: Branch, reads: [Letter]}
