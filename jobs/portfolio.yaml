# A six-line insurer that also holds a stock index, with a put bought and a call sold on it.
# Amounts are in millions. The figures are made up. Every key is explained in docs/job-file.md.
name: portfolio
valuation_date: 2026-09-30
simulation: {paths: 1000000, seed: 42}
discount: {rate: 0.04, compounding: continuous}
pricing: {distortion: wang, lambda_per_year: 0.3}
capital: {var: 0.995}

correlation:
  of: outcomes                                  # of the present values
  default: 0.25
  pairs:
    - [motor, commercial-auto, 0.6]
    - [liability, medical, 0.5]
    # Long-tailed claims tend to worsen when markets fall.
    - [index, motor, 0]
    - [index, commercial-auto, 0]
    - [index, property, 0]
    - [index, workers-comp, -0.15]
    - [index, liability, -0.2]
    - [index, medical, -0.1]

risks:
  motor:
    model: reserve
    amount: 420                                 # expected unpaid losses
    pattern: [0.45, 0.25, 0.15, 0.10, 0.05]     # shares paid at 0.5, 1.5, ... years
    volatility: 0.07                            # per year
  commercial-auto:
    model: reserve
    amount: 180
    pattern: [0.30, 0.25, 0.20, 0.15, 0.10]
    accident_year_volatility: 0.14              # of ultimate loss ratios, as in Wang's paper
  property:
    model: reserve
    payments: [95, 28, 6, -2]                   # amounts; salvage exceeds claims in the last year
    volatility: [0.25, 0.10, 0.10, 0.10]        # by year
  workers-comp:
    model: reserve
    amount: 350
    pattern: [0.22, 0.17, 0.13, 0.10, 0.08, 0.07, 0.06, 0.05, 0.04, 0.03, 0.03, 0.02]
    reserve_cv: 0.11                            # of the undiscounted reserve
  liability:
    model: reserve
    amount: 300
    pattern: [0.15, 0.18, 0.18, 0.15, 0.12, 0.09, 0.06, 0.04, 0.02, 0.01]
    volatility: 0.12
  medical:
    model: reserve
    amount: 140
    pattern: [0.10, 0.18, 0.20, 0.17, 0.13, 0.09, 0.06, 0.04, 0.03]
    volatility: 0.15
    pricing: {lambda_per_year: 0.4}             # its own price of risk
  index:                                        # its lambda is implied by its spot price
    model: stock
    spot: 100
    drift: 0.08                                 # expected total return
    dividend_yield: 0.02
    volatility: 0.18
    horizon: 1

contracts:
  index-put: {underlying: index, payoff: put, strike: 90}
  index-call: {underlying: index, payoff: call, strike: 120}

# The members of the total, with quantities. Assets that are held count against the losses.
portfolio:
  motor: 1
  commercial-auto: 1
  property: 1
  workers-comp: 1
  liability: 1
  medical: 1
  index: 2
  index-put: 1
  index-call: -1
