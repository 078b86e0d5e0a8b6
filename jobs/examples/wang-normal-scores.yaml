# Wang (2002): X is lognormal, and its powers are functions of it. Their Pearson correlations with X
# are 0.67 and 0.16, but their normal-score correlations are 1. See the table `correlation`.
valuation_date: 2001-01-01
pricing: {lambda: 0}
risks:
  x: {model: distribution, distribution: lognormal, mu: 0, sigma: 1, side: asset}
contracts:
  square: {underlying: x, payoff: power, exponent: 2}
  cube: {underlying: x, payoff: power, exponent: 3}
