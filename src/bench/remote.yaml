# Layers that pay about once in 100 and once in 2,000 years, on a heavy tail.
valuation_date: 2026-09-30
pricing: {lambda: 0.25}
risks:
  losses:
    model: compound
    frequency: {mean: 10}
    severity: {distribution: pareto, shape: 1.5, scale: 1, limit: 10000}
contracts:
  high: {underlying: losses, payoff: layer, basis: occurrence, attachment: 100, limit: 100}
  remote: {underlying: losses, payoff: layer, basis: occurrence, attachment: 750, limit: 750}
