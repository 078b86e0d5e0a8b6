package dev.riskload.study.exceedance;

import dev.riskload.distribution.Estimate;
import dev.riskload.output.Column;
import dev.riskload.output.ResultTable;

/** The undiscounted loss that a catastrophe risk reaches once in a return period. */
public record ExceedancePoint(String unit, String curve, double returnPeriod, Estimate loss) {
  public static final ResultTable<ExceedancePoint> TABLE =
      new ResultTable<ExceedancePoint>("exceedance")
          .text("unit", ExceedancePoint::unit)
          .text("curve", ExceedancePoint::curve)
          .number("return_period", Column.Role.LABEL, null, ExceedancePoint::returnPeriod)
          .main("loss", ExceedancePoint::loss);
}
