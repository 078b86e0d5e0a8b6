# One of every kind of section, from which JobSchemaTest gathers the keys. It values nothing sensible.
valuation_date: 2026-09-30
capital: {target_roe: 12%}
pricing:
  - {lambda: implied, quotes: {file: table.csv, expected_loss: rate, spread: rate}}
  - {distortion: proportional_hazard, alpha: 0.99}
  - {distortion: dual_moment, m: 2}
  - {distortion: tvar, level: 0.5}
  - {distortion: constant_cost_of_capital, rate: 0}
correlation: {fit: residuals, repair: true}
review: {}
stresses: {up: {rate_shift: 1%}}
change: {}
ifrs17: {confidence_level: 75%}
solvency: {}
export: {}
risks:
  first: &triangle {model: reserve, triangle: {file: triangle.csv, origin: origin, decimal: point, date_order: day_first}}
  second: *triangle
  excess: {model: reserve, pattern: [1], excess: {ground_up: first, severity: {values: [1, 3]}, attachment: 1, limit: 1, base_limit: 2, pricing: {lambda: 0.1}}}
  stock: {model: stock, drift: 0, history: {file: table.csv, column: price, periods_per_year: 1}, garch: {alpha: 0, beta: 0}}
  sample: {model: sample, file: table.csv, column: loss, detrend: {by: year, to: 30}}
  normal: {model: distribution, distribution: normal, mean: 0, sd: 1}
  lognormal: {model: distribution, distribution: lognormal, mu: 0, sigma: 1}
  gamma: {model: distribution, distribution: gamma, shape: 1, scale: 1}
  tail: {model: distribution, distribution: generalized_pareto, shape: 0, scale: 1}
  mixed: {model: distribution, distribution: mixed_exponential, means: 1, weights: 1}
  a: {model: compound, frequency: {distribution: binomial, trials: 2, probability: 0.5}, severity: {distribution: normal, mean: 1, sd: 1, deductible: 0}}
  b: {model: compound, frequency: {distribution: negative_binomial, mean: 1, contagion: 1}, severity: {distribution: lognormal, mu: 0, sigma: 1}}
  c: {model: compound, frequency: {mean: 1}, severity: {distribution: generalized_pareto, shape: 0, scale: 1}, pricing: {measure: esscher, load: 0.1}}
  d: {model: compound, frequency: {mean: 1}, severity: {distribution: mixed_exponential, means: 1, weights: 1}}
  listed: {model: compound, claims: {file: table.csv, column: loss, years: 2, tail: {threshold: 0}, limit: 9000}}
  events: {model: event_table, file: table.csv}
  years: {model: year_table, file: table.csv, years: 20, occurrences: {file: table.csv}}
  curve: {model: exceedance_curve, curve: aggregate, points: [[2, 1], [9, 5]]}
contracts:
  spread: {underlying: stock, payoff: spread, strike: 1, width: 1, average: none, barrier: {type: up_and_in, level: 1}, observations: 1}
  piecewise: {underlying: stock, payoff: piecewise_linear, points: [[1, 1]]}
  power: {underlying: sample, payoff: power, exponent: 2}
  tower: {underlying: c, payoff: layer, basis: occurrence, layers: [{attachment: 1, limit: 1, reinstatements: {count: 0}}]}
  franchise: {underlying: c, payoff: franchise_buy_back, deductible: 1}
  retrospective: {underlying: c, payoff: retrospective_premium, factor: 1, minimum: 0, maximum: 1}
  slide: {underlying: c, payoff: sliding_scale, premium: 1, points: [[1, 1]]}
hedges:
  hedge: {contract: piecewise, strategy: proxy, asset: stock, trades: 1}
