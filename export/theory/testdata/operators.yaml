# Every operator and type, with results that reach a user and a gateway.
format: 1
name: operators
domains: {Low: [High], High: []}
users: {clerk: {clearance: Low}, expert: {clearance: High}}
documents:
  Amount: {domain: Low, type: int}
  Kind: {domain: Low, type: [small, large]}
  Note: {domain: Low}
  Total: {domain: High, type: int}
  Flag: {domain: High, type: bool}
  Grade: {domain: High, type: [small, large]}
  Score: {domain: High, type: int}
start: [Seed]
activities:
  Seed:
    kind: service
    domain: Low
    writes: [Amount, Kind, Note]
    next: [Work]
  Work:
    kind: service
    domain: High
    reads: [Amount, Kind, Note]
    writes: [Total, Flag, Grade, Score]
    set:
      Total: Amount + 2 - 10
      Flag: (Total < -5 or Amount >= 7) and not (Kind == 'small' and Note != 'yes') or not defined(Amount)
      Grade: if Total <= 0 then Kind else 'large'
    next: [Look]
  Look: {domain: High, reads: [Total, Flag, Grade, Score], writes: [Score], next: [Route]}
  Route:
    kind: gateway
    domain: High
    reads: [Amount, Kind]
    branches:
      - {to: Work, when: "Amount > 0 or Kind == 'large'"}
      - {to: Seed, otherwise: true}
