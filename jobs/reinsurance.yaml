# A casualty book's reinsurance programme, in thousands. The figures are made up.
# Each cover gives a unit of its own name for what is ceded, and one ending in .net for what is kept.
name: reinsurance
valuation_date: 2026-09-30
simulation: {paths: 1000000, seed: 42}
discount: {rate: 0.04}
pricing: {lambda: 0.35}

risks:
  casualty:
    model: compound
    frequency: {distribution: negative_binomial, mean: 400, contagion: 0.01}
    severity: {distribution: pareto, shape: 1.4, scale: 15, limit: 10000}
    pattern: [0.2, 0.3, 0.25, 0.15, 0.1]
    # The transform by the job's lambda, and one of Venter's measures beside it.
    pricing: {measure: minimum_martingale, load: 8%}

contracts:
  xol:
    underlying: casualty
    payoff: layer
    basis: occurrence
    layers:
      - {attachment: 500, limit: 1500, annual_deductible: 500, reinstatements: {count: 3, premium: 900, rate: [0.5, 1, 1]}}
      - {attachment: 2000, limit: 8000, share: 90%}
  stop: {underlying: xol.net, payoff: stop_loss, attachment: 16000, limit: 5000}
  quota: {underlying: stop.net, payoff: quota_share, share: 25%}
  commission: {underlying: quota, payoff: sliding_scale, premium: 4800, points: [[55%, 35%], [75%, 20%]]}

# The book, less the covers bought. The review shows what each does for the capital of the whole.
portfolio: {casualty: 1, xol: -1, stop: -1, quota: -1}
review: {}
