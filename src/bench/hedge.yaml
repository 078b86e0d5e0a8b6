# A one-year call, delta-hedged daily with trading costs.
valuation_date: 2026-09-30
simulation: {seed: 1, sampler: pseudo}
discount: {rate: 0.05}
pricing: {lambda: 0.25}
risks:
  stock: {model: stock, spot: 100, drift: 0.13, volatility: 0.25, horizon: 1}
contracts:
  call: {underlying: stock, payoff: call, strike: 100}
hedges:
  daily: {contract: call, strategy: delta, trades: 252, trading_cost: 0.1%}
