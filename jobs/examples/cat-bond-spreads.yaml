# Fits lambda with Student's k, and lambda with b, to the spreads of catastrophe bonds of 2018-2025,
# and prices a new bond of 100 with each. `check` prints the fits of one factor and of two.
# Get corrected_cat_bond_data.csv (William Ratcliffe, from the Artemis deal directory) from
# https://github.com/UNC-Cofires/CatBondMultiples, and point `file` at it.
valuation_date: 2025-03-31
pricing:
  - name: t
    lambda: implied
    k: implied
    quotes: &bonds
      file: ../../../shared/data/spreads/corrected_cat_bond_data.csv
      attachment_probability: Probability of Attachment
      expected_loss: Expected Loss
      spread: Coupon Rate
  - {name: b, lambda: implied, b: implied, quotes: *bonds}
  - {name: one-factor, lambda: implied, quotes: *bonds}
risks:
  bond: {model: sample, values: [0, 50, 100], probability: [0.975, 0.01, 0.015]}
