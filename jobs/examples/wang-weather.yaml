# Wang (2002), Example 2, and Table 5 of his draft: calls on December's heating degree days at
# Chicago O'Hare (the paper's Table 1, from Chicago Mercantile Exchange data), at 1 dollar each.
# The call at 1350 is worth 42.70; 42.92 with b; and 47.15 with Student's t.
valuation_date: 2001-01-01
pricing:
  - {lambda: 0.25}
  - {name: b, lambda: 0.20, b: 0.95}
  - {name: t, lambda: 0.25, k: 5}
risks:
  # To allow for warming, add `detrend: {by: year, to: 2001}`.
  december: {model: sample, file: december-hdd.csv, column: hdd}
contracts:
  call: {underlying: december, payoff: call, strike: [1250, 1300, 1350, 1400, 1450, 1500]}
portfolio: {december: 0, call@1350: 1}
