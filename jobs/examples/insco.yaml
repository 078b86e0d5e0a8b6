# InsCo, from CAS Monograph 15 (Major and Mildenhall): three units in ten joint scenarios. Five
# distortions are each calibrated to a return of 15% on assets of 100. All give a premium of 53.565,
# and share it out differently.
valuation_date: 2024-01-01
capital: {assets: 100}
pricing:
  - {distortion: wang, lambda: implied, target_roe: 15%}
  - {distortion: constant_cost_of_capital, name: cost, rate: implied, target_roe: 15%}
  - {distortion: proportional_hazard, name: hazard, alpha: implied, target_roe: 15%}
  - {distortion: dual_moment, name: dual, m: implied, target_roe: 15%}
  - {distortion: tvar, level: implied, target_roe: 15%}
risks:
  A: {model: sample, file: insco-scenarios.csv, column: A, price: 14.5}
  B: {model: sample, file: insco-scenarios.csv, column: B, price: 21}
  C: {model: sample, file: insco-scenarios.csv, column: C, price: 19}
review: {}                      # ranks those three premiums, which are made up
