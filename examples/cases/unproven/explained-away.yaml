# HR is called if the report says fit, or if the doctor waives it afterwards. The doctor always could,
# so the call tells HR nothing for certain. No proof covers such a choice.
format: 1
name: explained-away
domains:
  HR: [Med]
  Med: []
users:
  clerk: {clearance: HR}
  doctor: {clearance: Med, trusted: true}
documents:
  Report: {domain: Med, type: [fit, unfit]}
  Waived: {domain: HR, type: bool}
start: [Examine]
activities:
  Examine: {domain: Med, writes: [Report], next: [Waive]}
  Waive: {domain: Med, writes: [Waived], next: [Decide]}
  Decide:
    kind: gateway
    domain: Med
    branches:
      - {to: Shelve, when: Report != 'fit' and not Waived}
      - {to: File, otherwise: true}
  Shelve: {domain: Med}
  File: {domain: HR}
