# Venter (2004): 2,500 Pareto claims with an overall load of 20%, under four arbitrage-free measures.
# Under the first, 4M xs 1M carries a load of 62.3%, and 5M xs 5M one of 112.8%. Those are exact; the
# paths serve the distributions and the transform.
valuation_date: 2004-01-01
simulation: {paths: 100000}
pricing: {lambda: 0.5}
risks:
  book:
    model: compound
    frequency: {distribution: poisson, mean: 2500}
    severity: {distribution: pareto, shape: 1.2, scale: 10000, limit: 10000000}
    pricing:
      - {measure: minimum_martingale, load: 0.2}
      - {measure: minimum_entropy, name: entropy, load: 0.2}
      - {measure: delbaen_haezendonck, name: dh, load: 0.2}
      - {measure: esscher, load: 0.2}
contracts:
  tower:
    underlying: book
    payoff: layer
    basis: occurrence
    layers: [{attachment: 1e6, limit: 4e6}, {attachment: 5e6, limit: 5e6}]
  buy-back: {underlying: book, payoff: franchise_buy_back, deductible: 1000}
