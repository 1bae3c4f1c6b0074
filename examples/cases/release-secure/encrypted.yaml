# Only ciphertext leaves the hospital, and what is decrypted stays inside.
format: 1
name: encrypted
domains: {Transit: [Hospital], Hospital: []}
users:
  courier: {clearance: Transit}
  doctor: {clearance: Hospital}
documents:
  Record: {domain: Hospital}
  Key: {domain: Hospital}
  Parcel: {domain: Transit}
  Copy: {domain: Hospital}
start: [Write]
activities:
  Write: {domain: Hospital, writes: [Record], next: [Encrypt]}
  Encrypt: {kind: service, domain: Hospital, reads: [Record, Key], writes: [Parcel], next: [Carry]}
  Carry: {domain: Transit, reads: [Parcel], next: [Decrypt]}
  Decrypt: {kind: service, domain: Hospital, reads: [Parcel, Key], writes: [Copy], next: [Read]}
  Read: {domain: Hospital, reads: [Copy]}
releases:
  - {at: Encrypt, to: Transit, of: [Record], key: Key, why: The courier carries the record.}
