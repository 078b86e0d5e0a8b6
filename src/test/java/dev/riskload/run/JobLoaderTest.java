package dev.riskload.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.input.InputException;
import dev.riskload.model.Correlation;
import dev.riskload.testing.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobLoaderTest {
  private static final String JOB =
      """
      valuation_date: 2026-09-30
      pricing: {lambda: 0.3}
      risks:
        motor:
          model: reserve
          amount: 100
          pattern: &shares [0.6, 0.4]
          volatility: 0.1
        marine: {model: reserve, amount: 50, pattern: *shares, volatility: 0.2}
        index: {model: stock, spot: 100, drift: 0.1, volatility: 0.2}
      contracts:
        option: {underlying: index, payoff: call, strike: 100}
      """;

  private static final String IMPOSSIBLE =
      "correlation.pairs=[[motor, marine, 0.9], [motor, index, 0.9], [marine, index, -0.9]]";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "volatility: 0.1 | volatilty: 0.1 | 8: risks.motor.volatilty is not a known key. Did you mean 'volatility'?",
        "0.6, 0.4 | 0.6, 0.35 | 7: risks.motor.pattern sums to 0.95, not 1. Add the missing 0.05, or give `payments` as amounts.",
        "amount: 100 | amount: 1,000 | 6: risks.motor.amount is '1,000', which is not a number",
        "amount: 100 | amount: .nan | 6: risks.motor.amount is '.nan'",
        "amount: 100 | amount: | 6: risks.motor.amount has no value",
        "amount: 100 | model: stock | 6: risks.motor.model was already given at",
        "amount: 100 | payments: [5] | 6: risks.motor.payments conflicts with `pattern`",
        "volatility: 0.1 | volatility: -0.1 | 8: risks.motor.volatility is -0.1. It must be 0 or more.",
        "volatility: 0.1 | volatility: 14 | 8: risks.motor.volatility is 14, which means 1400%. Write 14% or 0.14",
        "volatility: 0.1 | volatility: [0.1] | 8: risks.motor.volatility lists 1 years, but payments run for 2",
        "volatility: 0.1 | volatility: 900% | 4: risks.motor gives the logarithm a variance of 121.5",
        "volatility: 0.1 | side: loss | 4: risks.motor needs one of: volatility, accident_year_volatility, reserve_cv",
        "model: stock | model: stok | 10: risks.index.model is 'stok', which is not known. Did you mean 'stock'?",
        "marine: | total: | 9: risks.total uses the name `total`",
        "option: | Motor: | 12: contracts.Motor uses the name 'Motor', which was already used",
        "underlying: index | underlying: indx | 12: contracts.option.underlying is 'indx'",
        "strike: 100 | strike: 100, expiry: 2 | 12: contracts.option.expiry is 2. It must be above 0 and at most the underlying's horizon",
        "lambda: 0.3 | lambda: 30 | 2: pricing.lambda gives motor a lambda of 30",
        "lambda: 0.3 | lambda: implied | 2: pricing.lambda is implied, but motor has no market price",
        "lambda: 0.3 | lambda: 0.3, lambda_per_year: 1 | 2: pricing.lambda_per_year conflicts with `lambda`",
        "2026-09-30 | 09/10/2026 | 1: valuation_date is '09/10/2026'. Write the year first",
        "2026-09-30 | 2026-09-31 | 1: valuation_date is '2026-09-31', which is not a date",
        "0.6, 0.4] | 0.6, 0.4 | 8: this is not valid YAML",
        "[0.6, 0.4] | [*shares] | 7: the job is nested more than 20 deep"
      })
  void anErrorSaysWhereWhatAndWhatToDo(String good, String bad, String message) {
    assertThatThrownBy(() -> Jobs.read(folder, JOB.replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(folder.resolve("job.yaml") + ":" + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "risks.marine.pattern=[1,050, 2,000] | starts a new entry of the list",
        "simulation.paths=1500.5 | must be a whole number",
        "simulation.path=1000 | Did you mean 'paths'?",
        "discount.rate=4.2 | Write 4.2% or 0.042",
        "capital.var=99.5 | such as 0.995 or 99.5%",
        "capital={var: 0.99, tvar: 0.99} | conflicts with `var`",
        "capital.target_roe=0 | above the risk-free return",
        "correlation=1.2 | between -1 and 1",
        "correlation.pairs=[[motor, marine, 0.1], [marine, motor, 0.2]] | Make them agree",
        "correlation.file=absent.csv | there is no file",
        "portfolio.moter=1 | Did you mean 'motor'?",
        "risks.motor.pattern.2=0.1 | Use a position from 0 to 1",
        "risks.motor.amount.x=1 | lies inside a single value",
        "risks.motor.amont=null | cannot be removed",
        "risks.motor.amount= | lacks a key or a value"
      })
  void aBadChangeIsBlamedOnTheOption(String assignment, String message) {
    assertThatThrownBy(() -> Jobs.read(folder, JOB, assignment))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("--set: ")
        .hasMessageContaining(message);
  }

  @Test
  void changingAnAliasedValueLeavesTheOtherAlone() {
    Job job = Jobs.read(folder, JOB, "risks.motor.pattern.0=0", "risks.motor.pattern.1=1");
    assertThat(job.basis().book().duration("motor")).isEqualTo(1.5);
    assertThat(job.basis().book().duration("marine")).isCloseTo(0.9, within(1e-15));
  }

  @Test
  void numbersMayHaveExponentsAndPercentSigns() {
    Job job =
        Jobs.read(
            folder,
            JOB,
            "simulation.paths=2e6",
            "risks.motor.volatility=14%",
            "simulation.seed=9007199254740993");
    assertThat(job.basis().simulation().paths()).isEqualTo(2_000_000);
    assertThat(job.basis().simulation().seed()).isEqualTo(9007199254740993L);
    assertThat(Jobs.parameter(job, "motor", "volatility")).isEqualTo(0.14);
  }

  @Test
  void theResolvedJobRecordsTheDefaultsAndReadsBackTheSame() {
    Job job = Jobs.read(folder, JOB, "name='null'");
    assertThat(job.resolved())
        .contains(
            "paths: 1000000",
            "compounding: continuous",
            "var: 0.995",
            "lambda: implied",
            "horizon: 1");
    Job again = Jobs.read(folder, job.resolved());
    assertThat(again.resolved()).isEqualTo(job.resolved());
    assertThat(again.parameters()).isEqualTo(job.parameters());
  }

  @Test
  void anImpossibleMatrixIsRefusedWithOneThatCanBePasted() {
    assertThatThrownBy(() -> Jobs.read(folder, JOB, IMPOSSIBLE))
        .hasMessageContainingAll(
            "not positive semi-definite (smallest eigenvalue -0.8)", "repair: true")
        .satisfies(
            error ->
                Jobs.write(
                    folder,
                    "nearest.csv",
                    error.getMessage().substring(error.getMessage().indexOf('\n'))));
    Job pasted = Jobs.read(folder, JOB, "correlation.file=nearest.csv");
    assertThat(pasted.basis().book().correlation().between("marine", "index"))
        .isCloseTo(-0.5, within(1e-5));
  }

  @Test
  void anImpossibleMatrixIsRepairedOnRequest() {
    Job job = Jobs.read(folder, JOB, IMPOSSIBLE, "correlation.repair=true");
    assertThat(job.basis().book().correlation().between("motor", "marine"))
        .isCloseTo(0.5, within(1e-5));
    assertThat(job.warnings()).anyMatch(warning -> warning.contains("nearest valid"));
  }

  @Test
  void aMatrixFileIsMatchedByNameAndMayBeHalfFilled() {
    Jobs.write(folder, "c.csv", ",marine,motor\nmarine,1,\nmotor,0.4,1\n");
    assertThatThrownBy(() -> Jobs.read(folder, JOB, "correlation.file=c.csv"))
        .hasMessageContaining("has no correlation for index with motor");
    Correlation correlation =
        Jobs.read(folder, JOB, "correlation={file: c.csv, default: 0.1}")
            .basis()
            .book()
            .correlation();
    assertThat(correlation.between("motor", "marine")).isEqualTo(0.4);
    assertThat(correlation.between("motor", "index")).isEqualTo(0.1);
  }

  @Test
  void aMisspeltNameInAMatrixFileDrawsAWarning() {
    Jobs.write(
        folder, "c.csv", "risk,marin,motor,index\nmarin,1,0.4,0\nmotor,0.4,1,0\nindex,0,0,1\n");
    assertThat(Jobs.read(folder, JOB, "correlation={file: c.csv, default: 0.1}").warnings())
        .anyMatch(
            warning ->
                warning.endsWith("no column for marine, and these columns name no risk: marin."));
  }

  @Test
  void lossesLeftOutOfThePortfolioDrawAWarning() {
    assertThat(Jobs.read(folder, JOB, "portfolio={motor: 1}").warnings())
        .anyMatch(warning -> warning.contains("out of the total: marine"));
  }

  @Property(seed = "6", tries = 1500)
  void aDamagedJobIsReadOrRefusedButNeverCrashes(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    var text = new StringBuilder(JOB);
    List<String> pieces =
        List.of(
            "", "-", "0", "[", "}", ": ", "\n", "\t", "*x", "!!", "1e999", "null", "\0", "\"", "%",
            "? ", "---\n", "\\U");
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(5), pieces.get(random.nextInt(pieces.size())));
    }
    Path file = Files.writeString(Files.createTempFile("job", ".yaml"), text);
    try {
      assertThat(Jobs.load(file).parameters())
          .allMatch(parameter -> Double.isFinite(parameter.value()));
    } catch (InputException refused) {
      assertThat(refused).hasMessageStartingWith(file.toString());
    } finally {
      Files.delete(file);
    }
  }
}
