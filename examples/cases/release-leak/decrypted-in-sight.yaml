# What is decrypted is a secret again, and the courier reads it.
format: 1
name: decrypted-in-sight
domains: {Transit: [Hospital], Hospital: []}
users:
  courier: {clearance: Transit}
  doctor: {clearance: Hospital}
documents:
  Record: {domain: Hospital, type: bool}
  Key: {domain: Hospital, type: bool}
  Parcel: {domain: Transit, type: bool}
  Copy: {domain: Transit, type: bool}
start: [Write]
activities:
  Write: {domain: Hospital, writes: [Record, Key], next: [Encrypt]}
  Encrypt: {kind: service, domain: Hospital, set: {Parcel: Record != Key}, next: [Decrypt]}
  Decrypt: {kind: service, domain: Hospital, set: {Copy: Parcel != Key}, next: [Carry]}
  Carry: {domain: Transit, reads: [Parcel, Copy]}
releases:
  - {at: Encrypt, to: Transit, of: [Record], key: Key, why: The courier carries the record.}
