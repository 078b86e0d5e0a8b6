# A catastrophe cover over two portfolios that the same storms hit, in millions. The event loss
# tables are made up. For an Oasis period table, use for example:
#   windstorm: {model: year_table, file: gul_S1_splt.csv}
name: catastrophe
valuation_date: 2026-09-30
simulation: {paths: 500000, seed: 42}
pricing: {lambda: 0.45}

risks:
  homes: {model: event_table, file: storm-homes.csv, return_periods: &periods [10, 50, 100, 250]}
  commercial: {model: event_table, file: storm-commercial.csv, return_periods: *periods}

contracts:
  cat-xl:
    underlying: [homes, commercial]
    payoff: layer
    basis: occurrence
    attachment: 40
    limit: 160
    reinstatements: {count: 1, premium: 9}

portfolio: {homes: 1, commercial: 1, cat-xl: -1}
