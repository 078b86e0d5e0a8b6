# Wacek (2005): one 20-day call, and what it costs to write under five ways of investing the premium.
# The paper does not size the risk charge; here it is the transform's, with a lambda of 0.25.
valuation_date: 2005-01-01
discount: {rate: 0.05}
pricing: {lambda: 0.25}
correlation: {pairs: [[stock, competitor, 0.6], [stock, tips, 0.6], [competitor, tips, 0.36]]}
risks:
  stock: {model: stock, spot: 100, drift: 0.13, volatility: 0.25, horizon: &days20 0.0547945205479452}
  competitor: {model: stock, spot: 100, drift: 0.13, volatility: 0.25, horizon: *days20}
  tips: {model: stock, spot: 100, drift: 0.05, volatility: 0.10, horizon: *days20}
contracts:
  call: {underlying: stock, payoff: call, strike: 100}
hedges:
  treasuries: {contract: call, strategy: treasuries}
  buy-and-hold: {contract: call, strategy: buy_and_hold}
  daily: {contract: call, strategy: delta, trades: 20}
  daily-with-costs: {contract: call, strategy: delta, trades: 20, trading_cost: 0.1%}
  proxy: {contract: call, strategy: proxy, asset: competitor, trades: 20}
  index-linked: {contract: call, strategy: index_linked, asset: tips}
