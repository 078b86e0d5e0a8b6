package dev.riskload.risk.fixed;

import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.model.Fitting;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.RiskModel;
import dev.riskload.model.Years;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads a risk with {@code model: cash_flows}. */
public final class CashFlowReader {
  private static final int MAX_YEARS = 200;
  private static final Key<Setting> TIMES = Key.any("times");
  private static final Key<Setting> DATES = Key.any("dates");
  private static final Key<Setting> AMOUNTS = Key.any("amounts");

  public static final RiskModel MODEL =
      RiskModel.of(
          FixedFlows.KIND, Keys.of(RiskKeys.COMMON, TIMES, DATES, AMOUNTS), CashFlowReader::read);

  private CashFlowReader() {}

  private static List<Risk> read(String name, Setting section, Fitting fitting) {
    boolean timed = section.chooses(TIMES, DATES);
    List<Setting> due = section.get(timed ? TIMES : DATES).oneOrMore();
    List<Setting> amounts = section.get(AMOUNTS).oneOrMore();
    if (amounts.size() != due.size()) {
      throw section.error(
          AMOUNTS,
          "has %s entries, but there are %s %s. Give one for each.",
          amounts.size(),
          due.size(),
          (timed ? TIMES : DATES).name());
    }
    SortedMap<Double, Double> payments = new TreeMap<>();
    List<Double> past = new ArrayList<>();
    for (int at = 0; at < due.size(); at++) {
      double time =
          timed
              ? due.get(at)
                  .number(
                      years -> years >= 0 && years <= MAX_YEARS,
                      "from 0 to 200 years after the valuation date")
              : Years.between(fitting.valuationDate(), due.get(at).date());
      if (time > MAX_YEARS) {
        throw due.get(at)
            .error("is over %s years after the valuation date. Correct it.", MAX_YEARS);
      }
      if (timed || time > 0) {
        payments.merge(time + 0.0, amounts.get(at).number(), Double::sum);
      } else {
        past.add(amounts.get(at).number());
      }
    }
    if (!past.isEmpty()) {
      fitting.record(name, "paid_to_date", past.stream().mapToDouble(amount -> amount).sum());
    }
    if (payments.isEmpty()) {
      fitting.warn(
          "%s: all its dates are on or before the valuation date, so it is worth 0. For cash, write `times: 0`.",
          name);
    }
    return List.of(
        new FixedFlows(
            name,
            section.get(RiskKeys.SIDE.orElse("asset")),
            Collections.unmodifiableSortedMap(payments),
            fitting.curve()));
  }
}
