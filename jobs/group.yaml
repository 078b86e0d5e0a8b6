# A group with reserves, new business, catastrophe risk and assets, in millions. The figures are made up.
name: group
valuation_date: 2026-09-30
simulation: {paths: 1000000, seed: 42}
discount: {rate: 0.04}
capital: {var: 0.995, target_roe: 12%}
# The lambda per year at which the reserves' lifetime capital, by Wang's top-down method, is 900.
pricing: {lambda_per_year: implied, economic_capital: 900}
correlation:
  default: 0.25
  pairs: [[storm, motor, 0], [storm, liability, 0], [storm, new-liability, 0], [storm, excess, 0], [storm, fleet, 0],
          [storm, equities, 0], [equities, motor, 0], [equities, liability, -0.2], [equities, fleet, 0],
          [equities, new-liability, -0.1], [equities, excess, -0.1], [new-liability, excess, 0.7]]

risks:
  motor: {model: reserve, amount: 420, pattern: [0.45, 0.25, 0.15, 0.10, 0.05], volatility: 0.07}
  liability: {model: reserve, amount: 300, pattern: &slow [0.15, 0.2, 0.2, 0.15, 0.12, 0.1, 0.05, 0.03], reserve_cv: 0.16}
  new-liability:                  # next year's policies, with the premium that was quoted for them
    model: reserve
    amount: 120
    pattern: *slow
    accident_year_volatility: 0.2
    expense_ratio: 25%
    price: 165
  excess:                         # 4 xs 1 on such policies, priced against their first million
    model: reserve
    pattern: [0.02, 0.08, 0.15, 0.2, 0.2, 0.15, 0.1, 0.06, 0.04]
    excess:
      ground_up: new-liability
      severity: {distribution: pareto, shape: 1.6, scale: 0.08, limit: 5}
      attachment: 1
      limit: 4
      base_limit: 1
      pricing: {lambda: 0.2, b: 0.95}
  fleet:
    model: compound
    frequency: {distribution: poisson, mean: 300}
    severity: {distribution: lognormal, mean: 0.2, cv: 3, limit: 10}
    pattern: [0.5, 0.3, 0.2]
  storm: {model: event_table, file: storm-homes.csv, horizon: 1, return_periods: [100, 250]}
  equities: {model: stock, spot: 100, drift: 0.08, volatility: 0.18}

contracts:
  adverse: {underlying: [motor, liability], payoff: adverse_development, attachment: 780, limit: 120}
  cat-xl: {underlying: storm, payoff: layer, basis: occurrence, attachment: 30, limit: 120}

portfolio:
  {motor: 1, liability: 1, new-liability: 1, excess: 1, fleet: 1, storm: 1, equities: 1.5, adverse: -1, cat-xl: -1}
