# Asian and barrier options by Wang's Method I, and a call on a stock with GARCH(1,1) variance.
valuation_date: 2026-09-30
discount: {rate: 0.04}
risks:
  index: {model: stock, spot: 100, drift: 0.09, volatility: 0.2, dividend_yield: 0.01}
  nervous:
    model: stock
    spot: 100
    drift: 0.09
    volatility: 0.2
    horizon: 0.25
    garch: {alpha: 0.09, beta: 0.89, initial_volatility: 0.3}
contracts:
  asian: {underlying: index, payoff: call, strike: 100, average: arithmetic, observations: 12}
  knock-out: {underlying: index, payoff: call, strike: 100, barrier: {type: up_and_out, level: 130}, observations: 12}
  collar: {underlying: index, payoff: piecewise_linear, points: [[90, 0], [110, 0]], slope_below: -1, slope_above: -1}
  garch-call: {underlying: nervous, payoff: call, strike: [90, 100, 110]}
