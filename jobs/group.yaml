# A group with two entities and two currencies: reserves, new business, catastrophes, reinsurance
# and assets, in millions. The figures are made up. docs/groups.md explains the keys.
name: group
valuation_date: 2026-09-30
simulation: {paths: 1000000, seed: 42}
currency: EUR
discount: {rate: 3%}
currencies:
  USD: {rate: 0.92, discount: {rate: 4%}}     # euros for one dollar
capital: {var: 0.995, target_roe: 12%}
# The lambda per year at which the reserves' lifetime capital, by Wang's top-down method, is 900.
pricing: {lambda_per_year: implied, economic_capital: 900}
segments: [entity, line]
correlation:
  of: outcomes
  default: 0.1
  shared: {line: 0.4, entity: 0.15}
  pairs: [[storm, motor, 0], [storm, liability, 0], [storm, new-liability, 0], [storm, excess, 0], [storm, fleet, 0],
          [storm, equities, 0], [equities, motor, 0], [equities, liability, -0.2], [equities, fleet, 0],
          [equities, new-liability, -0.1], [equities, excess, -0.1]]

risks:
  motor:
    model: reserve
    tags: {entity: eu, line: motor}
    amount: 420
    pattern: [0.45, 0.25, 0.15, 0.10, 0.05]
    volatility: 0.07
  fleet:                          # next year's claims
    model: compound
    tags: {entity: eu, line: motor}
    frequency: {distribution: poisson, mean: 300}
    severity: {distribution: lognormal, mean: 0.2, cv: 3, limit: 10}
    pattern: [0.5, 0.3, 0.2]
  storm:
    model: event_table
    tags: {entity: eu, line: property}
    file: storm-homes.csv
    horizon: 1
    return_periods: [100, 250]
  liability:
    model: reserve
    tags: &us-liability {entity: us, line: liability}
    currency: USD
    amount: 300
    pattern: &slow [0.15, 0.2, 0.2, 0.15, 0.12, 0.1, 0.05, 0.03]
    reserve_cv: 0.16
  new-liability:                  # next year's policies, with the premium that was quoted for them
    model: reserve
    tags: *us-liability
    currency: USD
    amount: 120
    pattern: *slow
    accident_year_volatility: 0.2
    expense_ratio: 25%
    price: 165
  excess:                         # 4 xs 1 on such policies, priced against their first million
    model: reserve
    tags: *us-liability
    currency: USD
    pattern: [0.02, 0.08, 0.15, 0.2, 0.2, 0.15, 0.1, 0.06, 0.04]
    excess:
      ground_up: new-liability
      severity: {distribution: pareto, shape: 1.6, scale: 0.08, limit: 5}
      attachment: 1
      limit: 4
      base_limit: 1
      pricing: {lambda: 0.2, b: 0.95}
  equities: {model: stock, tags: {entity: eu, line: investments}, spot: 100, drift: 0.08, volatility: 0.18}
  bunds: {model: cash_flows, tags: {entity: eu, line: investments}, times: [1, 2, 3], amounts: [9, 9, 309]}
  treasuries:
    model: cash_flows
    tags: {entity: us, line: investments}
    currency: USD
    times: [0, 1, 2, 3, 4]        # cash, and a bond
    amounts: [20, 8, 8, 8, 208]

# A cover is in the currency of its subject, and has its tags.
contracts:
  adverse: {underlying: [liability, excess], payoff: adverse_development, attachment: 340, limit: 120}
  cat-xl: {underlying: storm, payoff: layer, basis: occurrence, attachment: 30, limit: 120}

portfolio:
  {motor: 1, fleet: 1, storm: 1, liability: 1, new-liability: 1, excess: 1, adverse: -1, cat-xl: -1,
   equities: 1.5, bunds: 1, treasuries: 1}

ifrs17: {}
solvency: {scope: all, own_funds: 300}
stresses:
  rates-down: {rate_shift: -1%}
  dear-dollar: {exchange_rate_factor: {USD: 1.15}}
  crash: {set: {risks.equities.spot: 65}}
