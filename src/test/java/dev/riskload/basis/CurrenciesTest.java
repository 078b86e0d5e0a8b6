package dev.riskload.basis;

import static dev.riskload.testing.Checks.assertRelative;
import static dev.riskload.testing.Checks.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskload.distribution.Estimate;
import dev.riskload.input.InputException;
import dev.riskload.run.Job;
import dev.riskload.study.change.ChangeStep;
import dev.riskload.study.stress.StressedUnit;
import dev.riskload.testing.DuckDb;
import dev.riskload.testing.Formulas;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Stored;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Certain amounts on flat curves, whose values are sums of exponentials. */
class CurrenciesTest {
  private static final String JOB =
      """
      valuation_date: 2025-12-31
      simulation: {paths: 4096}
      currency: EUR
      discount: {rate: 2%}
      currencies:
        USD: {rate: 0.9, discount: {rate: 5%, compounding: annual}}
      pricing: {lambda: 0.5}
      risks:
        home: {model: reserve, payments: [0, 100], volatility: 0}
        away: {model: sample, currency: USD, values: [200], horizon: 2}
        bond: {model: cash_flows, currency: USD, dates: [2025-12-31, 2026-12-31, 2027-12-31], amounts: [3, 3, 103]}
        cash: {model: cash_flows, times: 0, amounts: 10}
      portfolio: {home: 1, away: 1, bond: 1, cash: 1}
      """;

  @TempDir Path folder;

  private static double total(double euro, double dollar, double rate) {
    return 100 * Math.exp(-1.5 * euro)
        - 10
        + rate * ((200 - 103) / Math.pow(1 + dollar, 2) - 3 / (1 + dollar));
  }

  @Test
  void eachUnitIsInItsOwnCurrencyAndTheTotalAtTheClosingRate() {
    Path output = Stored.run(folder, JOB).output();
    Function<String, List<Object>> row = sql -> DuckDb.query(output, sql).get(0);
    List<Object> own =
        row.apply("select fair_value, currency, exchange_rate from fair_value where unit = 'away'");
    assertRelative((double) own.get(0), 200 / 1.05 / 1.05, 1e-12);
    assertThat(own).endsWith("USD", 0.9);
    List<Object> held =
        row.apply("select fair_value, currency, quantity from allocation where unit = 'away'");
    assertRelative((double) held.get(0), 0.9 * 200 / 1.05 / 1.05, 1e-12);
    assertThat(held).endsWith("EUR", 1.0);
    assertRelative(
        (double)
            row.apply("select fair_value from fair_value where unit = 'total' and currency = 'EUR'")
                .get(0),
        total(0.02, 0.05, 0.9),
        1e-12);
    assertThat(
            DuckDb.query(
                output, "select time, payment, currency from cash_flows where unit = 'bond'"))
        .containsExactly(List.of(1.0, 3.0, "USD"), List.of(2.0, 103.0, "USD"));
  }

  @Test
  void stressesMoveBothSidesInEveryCurrencyOrInOne() {
    Results results =
        Jobs.value(
            folder,
            JOB,
            "stresses={all: {rate_shift: 1%}, one: {rate_shift: {USD: 1%}}, weak: {exchange_rate_factor: 0.8}, set: {set: {currencies.USD.rate: 1}}}");
    Map.of(
            "all",
            total(0.03, 0.06, 0.9),
            "one",
            total(0.02, 0.06, 0.9),
            "weak",
            total(0.02, 0.05, 0.72),
            "set",
            total(0.02, 0.05, 1))
        .forEach(
            (name, value) ->
                assertRelative(
                    results
                        .find(
                            StressedUnit.TABLE,
                            row -> row.scenario().equals(name) && row.unit().equals("total"))
                        .orElseThrow()
                        .fairValue()
                        .value(),
                    value,
                    1e-12));
  }

  @Test
  void moreBusinessBuysNoMoreBonds() {
    Results results = Jobs.value(folder, JOB, "stresses.growth.volume_factor=2");
    assertThat(results.rows(StressedUnit.TABLE, row -> row.fairValueChange().value() == 0))
        .extracting(StressedUnit::unit)
        .containsExactly("bond", "cash");
  }

  @Test
  void theAnalysisOfChangeHasAStepForTheRates() {
    Job then = Jobs.read(folder, JOB);
    Job now =
        Jobs.read(
            folder,
            JOB,
            "valuation_date=2026-12-31",
            "change={}",
            "risks.home.payments=[100]",
            "currencies.USD={rate: 0.8, discount: {rate: 6%, compounding: annual}}");
    Results results = Jobs.value(Jobs.since(then, now));
    BiFunction<String, String, Double> step =
        (unit, name) ->
            results
                .find(ChangeStep.TABLE, row -> row.unit().equals(unit) && row.step().equals(name))
                .orElseThrow()
                .fairValue()
                .value();
    DoubleUnaryOperator dollars = rate -> 200 / Math.pow(1 + rate, 2) - 103 / (1 + rate);
    assertRelative(
        step.apply("total", "exchange_rates"), (0.8 - 0.9) * dollars.applyAsDouble(0.06), 1e-10);
    assertRelative(
        step.apply("total", "discount_curve"),
        0.9 * (dollars.applyAsDouble(0.06) - dollars.applyAsDouble(0.05)),
        1e-10);
    assertRelative(step.apply("total", "payments"), 0.9 * 3, 1e-10);
    assertRelative(step.apply("bond", "unwinding"), 0.05 * (3 / 1.05 + 103 / 1.05 / 1.05), 1e-10);
    assertThat(
            List.of(
                step.apply("bond", "exchange_rates"),
                step.apply("cash", "payments"),
                step.apply("total", "volume"),
                step.apply("total", "volatility_and_dependence")))
        .allMatch(amount -> Math.abs(amount) < 1e-10);
  }

  @Test
  void aStockAndItsOptionsArePricedOnTheirOwnCurve() {
    Results results =
        Jobs.value(
            folder,
            JOB,
            "simulation.paths=16384",
            "risks.share={model: stock, currency: USD, spot: 100, drift: 0.1, volatility: 0.2}",
            "contracts.call={underlying: share, payoff: call, strike: 100}");
    assertSimulated(results.transform("share").fairValue(), 100);
    assertSimulated(results.transform("call").fairValue(), Formulas.call(105, 100, 0.2) / 1.05);
    assertThat(results.label("call")).isEqualTo("call (USD)");
  }

  @Test
  void aColumnOfCurrenciesGivesEachLineItsOwn() {
    Jobs.write(
        folder,
        "paid.csv",
        "Line,Currency,Year,Lag,Paid\na,USD,2024,1,10\na,USD,2024,2,20\na,USD,2025,1,10\nb,EUR,2024,1,10\nb,EUR,2024,2,20\nb,EUR,2025,1,10\n");
    String lines =
        "risks={lines: {model: reserve, volatility: 0, triangle: {file: paid.csv, origin: Year, development: Lag, value: Paid, by: Line}}}";
    assertRelative(
        Jobs.value(folder, JOB, lines, "portfolio=null").transform("total").bestEstimate().value(),
        10 * Math.exp(-0.01) + 9 / Math.sqrt(1.05),
        1e-12);
    assertThatThrownBy(() -> Jobs.read(folder, JOB, lines, "portfolio=null", "currencies=null"))
        .hasMessageContaining("has rows in 'USD', which is not a known currency");
    assertThat(
            Jobs.read(folder, JOB, lines, "portfolio=null", "currencies=null", "currency=null")
                .warnings())
        .singleElement()
        .asString()
        .contains("'USD', 'EUR', and their amounts are added as they are");
    String summed = lines.replace("by: Line", "sum_over: [Line, Currency]");
    assertThatThrownBy(() -> Jobs.read(folder, JOB, summed, "portfolio=null"))
        .hasMessageContainingAll("paid.csv:5", "rows in 'USD' and in 'EUR'");
    assertThat(
            Jobs.read(folder, JOB, summed, "portfolio=null", "risks.lines.currency=EUR").warnings())
        .isEmpty();
  }

  @Test
  void jointScenariosAreRankedInOneCurrency() {
    Jobs.write(folder, "joint.csv", "a,euros,dollars\n9,1,100\n1,2,200\n5,3,300\n2,4,400\n");
    String job =
        """
      simulation: {paths: 1024}
      currency: EUR
      currencies: {USD: {rate: 0.01}}
      pricing: {lambda: 0.5}
      correlation: 0.8
      risks:
        a: {model: sample, file: joint.csv, column: a}
        b: {model: sample, file: joint.csv, column: euros}
        c: {model: sample, values: [0, 3, 10]}
      """;
    assertRelative(
        Jobs.value(folder, job, "risks.b.column=dollars", "risks.b.currency=USD")
            .transform("total")
            .fairValue()
            .value(),
        Jobs.value(folder, job).transform("total").fairValue().value(),
        1e-12);
  }

  /** Of 100 euros and 100 or 300 dollars at 0.9, the cover pays 0 or 170 euros. */
  @ParameterizedTest
  @ValueSource(strings = {"{stop.net: 1}", "{home: 1, away: 1, stop: -1}"})
  void aCoverOnSeveralCurrenciesConvertsWhatIsPaid(String portfolio) {
    String job =
        """
      valuation_date: 2025-12-31
      currency: EUR
      currencies: {USD: {rate: 0.9}}
      pricing: {lambda: 0}
      risks:
        home: {model: sample, values: [100]}
        away: {model: sample, currency: USD, values: [100, 300]}
      contracts: {stop: {underlying: [home, away], payoff: stop_loss, attachment: 200}}
      portfolio:
      """
                .strip()
            + " "
            + portfolio;
    Results inEuros = Jobs.value(folder, job);
    Results inDollars =
        Jobs.value(
            folder, job, "contracts.stop.currency=USD", "contracts.stop.attachment=" + 200 / 0.9);
    assertRelative(inEuros.transform("stop").fairValue().value(), 85, 1e-12);
    assertRelative(inDollars.transform("stop.net").fairValue().value(), 195 / 0.9, 1e-12);
    assertRelative(inDollars.measure("stop.net", "sd").orElseThrow().value(), 5 / 0.9, 1e-12);
    for (Results results : List.of(inEuros, inDollars)) {
      assertRelative(results.transform("total").fairValue().value(), (190 + 200) / 2.0, 1e-12);
    }
    Job later =
        Jobs.read(folder, job, "valuation_date=2026-12-31", "change={}", "currencies.USD.rate=0.5");
    Results change = Jobs.value(Jobs.since(Jobs.read(folder, job), later));
    assertRelative(
        change
            .find(
                ChangeStep.TABLE,
                row -> row.unit().equals("total") && row.step().equals("exchange_rates"))
            .orElseThrow()
            .fairValue()
            .value(),
        (150 + 200) / 2.0 - 195,
        1e-12);
  }

  /** 50 dollars at 0.8 leave 60 euros of the attachment, and 100 dollars are still to be paid. */
  @Test
  void whatWasPaidErodesACoverAtTheEarlierRate() {
    String job =
        """
      valuation_date: 2025-12-31
      simulation: {paths: 1024}
      currency: EUR
      currencies: {USD: {rate: 0.8}}
      pricing: {lambda: 0}
      risks: {away: {model: reserve, currency: USD, payments: [50, 100], volatility: 0}}
      contracts: {adc: {underlying: away, currency: EUR, payoff: adverse_development, attachment: 100}}
      """;
    Job then = Jobs.read(folder, job);
    Results results =
        Jobs.value(
            Jobs.since(
                then,
                Jobs.read(
                    folder,
                    job,
                    "valuation_date=2026-12-31",
                    "change={}",
                    "currencies.USD.rate=1",
                    "risks.away.payments=[100]",
                    "contracts.adc.attachment=60")));
    assertThat(
            results.rows(
                ChangeStep.TABLE,
                row -> row.unit().equals("adc") && Math.abs(row.bestEstimate().value()) > 1e-9))
        .extracting(row -> row.step() + " " + Math.round(row.bestEstimate().value()))
        .containsExactly("opening 20", "exchange_rates 20", "closing 40");
  }

  /** The second line is in euros, or in dollars that have the same present value. */
  @ParameterizedTest
  @ValueSource(strings = {"year_table", "event_table, sd: none"})
  void theLinesOfOneCatalogueMayBeInSeveralCurrencies(String model) {
    String job =
        """
      simulation: {paths: 4096}
      currency: EUR
      discount: {rate: 2%%}
      currencies: {USD: {rate: 0.01, discount: {rate: 7%%}}}
      pricing: {lambda: 0.5}
      correlation: {of: outcomes, default: 0.4}
      risks:
        storms: {model: %s, file: losses.csv, years: 5, by: line, horizon: 1}
        other: {model: distribution, distribution: normal, mean: 10, sd: 3}
      """
            .formatted(model);
    String losses =
        "line,ccy,year,event,loss\na,EUR,1,1,9\na,EUR,2,2,1\na,EUR,3,3,5\nb,%s,1,1,%s\nb,%1$s,2,2,%s\n";
    Jobs.write(folder, "losses.csv", losses.formatted("EUR", 1, 3));
    Estimate inEuros = Jobs.value(folder, job).transform("total").fairValue();
    Jobs.write(
        folder, "losses.csv", losses.formatted("USD", 100 * Math.exp(0.05), 300 * Math.exp(0.05)));
    assertSimulated(Jobs.value(folder, job).transform("total").fairValue(), inEuros.value());
  }

  @Test
  void aBondThatIsNotHeldDrawsAWarning() {
    assertThat(Jobs.read(folder, JOB, "portfolio=null").warnings())
        .singleElement()
        .asString()
        .contains("not in the total: bond, cash");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "risks.away.currency=UDS            | is 'UDS', which is not a known currency. Add it under",
        "currency=null                      | of the results",
        "currencies.EUR.rate=1              | is the job's own",
        "currencies.USD.discount=null       | Add that currency's own rate or curve",
        "currencies.USD.rate=0              | must be above 0",
        "contracts.call={underlying: away, payoff: call, strike: 1, currency: EUR} | are in USD, EUR, but an option",
        "contracts.stop={underlying: away, payoff: stop_loss, attachment: 1, currency: GBP} | not a known currency",
        "stresses.x.exchange_rate_factor.EUR=2 | is not a currency that this can act on",
        "stresses.x.exchange_rate_factor=15%   | Write 1.15 for a rise of 15%",
        "risks.bond.amounts=[1, 2]          | has 2 entries, but there are 3 dates",
        "risks.cash.times=-1                | from 0 to 200 years",
        "risks.cash.dates=2030-01-01        | conflicts with"
      })
  void aFaultIsNamed(String assignment, String message) {
    assertThatThrownBy(() -> Jobs.read(folder, JOB, assignment))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
