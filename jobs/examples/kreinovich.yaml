# Kreinovich, Nguyen and Sriboonchitta (2009): the transform keeps a normal distribution normal and
# a lognormal one lognormal, and its load has the sign of lambda. These are priced at 1.6, 1.3165,
# 0.9753 and 1.1974.
valuation_date: 2009-02-01
pricing: {lambda: 0.3}
risks:
  normal: {model: distribution, distribution: normal, mean: 1, sd: 2}
  lognormal-loss: {model: distribution, distribution: lognormal, mu: 0, sigma: 0.5}
  lognormal-asset: {model: distribution, distribution: lognormal, mu: 0, sigma: 0.5, side: asset}
  coin: {model: sample, values: [0, 2], pricing: {lambda: 0.25}}
portfolio: {normal: 0, lognormal-loss: 1, coin: 0}
