# Wang (2002), Example 1: a three-month call on an index with 20 equally likely outcomes.
# The spot price implies a lambda of 0.342, and the call is worth 24.98.
valuation_date: 2001-01-01
discount: {rate: 0.06}          # 1.5% for the quarter
risks:
  index:
    model: sample
    side: asset
    horizon: 0.25
    price: 1326.03
    pricing: {lambda: implied}
    values: [1218.71, 1309.51, 1287.08, 1352.47, 1518.84, 1239.06, 1415.00, 1387.64, 1602.70, 1189.37,
             1364.62, 1505.44, 1358.41, 1419.09, 1550.21, 1355.32, 1429.04, 1359.02, 1377.62, 1363.84]
contracts:
  call: {underlying: index, payoff: call, strike: 1375}
  put: {underlying: index, payoff: put, strike: 1375}
