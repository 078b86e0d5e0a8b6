# Venter's book of 2,500 Pareto claims a year, under an aggregate cover.
valuation_date: 2026-09-30
simulation: {seed: 1}
pricing: {lambda: 0.5}
risks:
  book:
    model: compound
    frequency: {distribution: poisson, mean: 2500}
    severity: {distribution: pareto, shape: 1.2, scale: 10000, limit: 10000000}
contracts:
  cover: {underlying: book, payoff: stop_loss, attachment: 1e8, limit: 5e7}
