# Names that would break a theory, or add to it, if they were not kept as text.
format: 1
name: '*) INJECTED (* "\<close> @{thm refl}'
domains:
  end: ['\<open>INJECTED']
  '\<open>INJECTED': []
users:
  lemma: {clearance: end}
  '‹INJECTED› "x" `y`': {clearance: '\<open>INJECTED', trusted: true}
documents:
  sorry: {domain: '\<open>INJECTED', type: ['*) INJECTED', '"', 'τ', "two\nlines"]}
  'ML ‹INJECTED›': {domain: end, type: bool}
  Résumé: {domain: end}
  Resume: {domain: end}
start: [theory]
activities:
  theory: {domain: end, writes: [Résumé, Resume], next: [Résumé]}
  Résumé: {domain: '\<open>INJECTED', reads: [Résumé], writes: [sorry], next: [Resume]}
  Resume: {domain: '\<open>INJECTED', trusted: true, reads: [sorry], writes: ['ML ‹INJECTED›'], next: ['Resume!']}
  'Resume!': {domain: end, reads: ['ML ‹INJECTED›', Resume], next: ['(* About @{INJECTED} *)']}
  '(* About @{INJECTED} *)': {domain: end, next: [履歴書]}
  履歴書: {domain: end}
