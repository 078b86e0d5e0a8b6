# Danish fire losses of 1980-1990, in millions of kroner (Rytgaard; McNeil 1997). The largest is 263,
# so only the fitted tail can price the top layer. Amounts are for one claim.
# Get csv/evir/danish.csv from https://github.com/vincentarelbundock/Rdatasets, and point `file` at it.
valuation_date: 1990-12-31
pricing: {lambda: 0.25}
risks:
  claim: {model: sample, file: ../../../shared/data/severity/danish.csv, column: dat, tail: {threshold: 10}}
contracts:
  40xs10: {underlying: claim, payoff: spread, strike: 10, width: 40}
  150xs50: {underlying: claim, payoff: spread, strike: 50, width: 150}
  700xs300: {underlying: claim, payoff: spread, strike: 300, width: 700}
