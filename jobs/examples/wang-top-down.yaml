# Wang (2002), Part Three, which gives formulas but no figures: the premium for 1 of expected loss is
# 1.0028 by formula 12, 1.0049 at the risk-adjusted rate, and 0.9879 by the transform.
valuation_date: 2002-01-01
discount: {rate: 0.04}
pricing: {lambda_per_year: 0.3}
capital: {target_roe: 12%}
risks:
  line:
    model: reserve
    amount: 1
    pattern: [0.30, 0.25, 0.20, 0.15, 0.10]
    accident_year_volatility: 0.2
    expense_ratio: 20%
    price: 1.3
