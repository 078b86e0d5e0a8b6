# The paid triangles of US insurers' Schedule P, accident years 1988-1997, in thousands of dollars.
#
# The data are the Casualty Actuarial Society's Loss Reserve Database (Meyers and Shi, from NAIC
# filings). Get them as one file, chainladder/utils/data/clrd.csv, from
# https://github.com/casact/chainladder-python (commit bd0d539), and point `file` at it:
#
#   scripts/riskload run jobs/schedule-p.yaml --set risks.lines.triangle.file=/data/clrd.csv
#
# As it stands, this values the whole industry. For one company, here State Farm:
#
#   scripts/riskload run jobs/schedule-p.yaml --set name=state-farm \
#       --set risks.lines.triangle.where.GRCODE=1767
#
# `scripts/riskload backtest`, with the same options, scores the model on the latest diagonals.
name: schedule-p
valuation_date: 1997-12-31
simulation: {paths: 1000000, seed: 42}

# The rate, the price of risk and the correlation are illustrative.
discount: {rate: 0.055, compounding: annual}
pricing: {distortion: wang, lambda_per_year: 0.3}
capital: {var: 0.995}
correlation: {of: outcomes, default: 0.3}

risks:
  lines:
    model: reserve
    uncertainty: dynamic          # with no `estimate`, the reserve is this model's too
    fallback: mack                # for a line that is too sparse for it
    triangle:
      file: ../../shared/data/schedule-p/clrd.csv
      origin: AccidentYear
      development: DevelopmentLag
      value: CumPaidLoss
      incurred: IncurLoss
      bulk: BulkLoss              # taken off, to leave paid plus case reserves
      premium: EarnedPremNet
      by: LOB                     # one risk for each line
      sum_over: [GRCODE]          # companies are summed cell by cell
