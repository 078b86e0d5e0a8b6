package dev.riskload.basis;

import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.FlatCurve;
import java.util.List;

/** Reads the {@code discount} section: one rate, spot rates by term, or par yields by date. */
final class DiscountReader {

  private static final Key<Setting> RATE = Key.any("rate").orElse(0);
  private static final Key<Boolean> SPOT = Key.either("kind", "spot", "par");
  private static final Keys OF_RATE = Keys.of(RATE, CurveFile.CONTINUOUS, Tables.FILE);
  private static final Keys OF_FILE =
      Keys.of(
          Tables.KEYS,
          SPOT,
          Keys.chosenBy(SPOT, spot -> spot ? CurveFile.OF_SPOT : CurveFile.OF_PAR));

  static final Key<Setting> KEY =
      Key.section(
          "discount", Keys.either(given -> isFile(given) ? OF_FILE : OF_RATE, OF_RATE, OF_FILE));

  private DiscountReader() {}

  static DiscountCurve read(Setting section, String name, Tables tables) {
    if (!isFile(section)) {
      Setting given = section.get(RATE);
      double rate = given.fraction(0.5);
      given.number(value -> value > -0.5 && value <= 2, "above -50% and at most 200%");
      boolean continuous = section.get(CurveFile.CONTINUOUS.orElse("continuous"));
      return continuous ? new FlatCurve(rate) : FlatCurve.ofAnnual(rate);
    }
    var file = new CurveFile(section, name, tables);
    DiscountCurve curve = section.get(SPOT) ? file.spot() : file.par();
    for (int years : List.of(1, 2, 5, 10, 20, 30)) {
      double annual = StrictMath.expm1(curve.rate(years));
      tables.notes().record(name, "annual_spot_rate_" + years, annual);
    }
    return curve;
  }

  /** Whether the rates of a section that has been read are quoted with annual compounding. */
  static boolean isAnnual(Setting section) {
    boolean par = isFile(section) && !section.get(SPOT);
    return par || !section.get(CurveFile.CONTINUOUS.orElse("annual"));
  }

  private static boolean isFile(Setting section) {
    return section.whichOf(RATE, Tables.FILE).isPresent() && section.has(Tables.FILE);
  }
}
