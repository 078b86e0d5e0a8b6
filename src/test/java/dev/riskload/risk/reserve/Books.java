package dev.riskload.risk.reserve;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** One set of payments, by month of accident and of payment, and a chain ladder of its own. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Books(YearMonth first, double[][] paid) {
  private static final double RATE = 0.04;

  /** What a chain ladder makes of them, for whole origins and with payments in mid-step. */
  record Truth(double paidToDate, double reserve, double presentValue) {}

  /** The same amounts whatever the first month. They peak in an accident's fourth month. */
  static Books of(YearMonth first, int months) {
    var random = new Random(1);
    double[][] paid = new double[months][months];
    for (int accident = 0; accident < months; accident++) {
      for (int month = accident; month < months; month++) {
        double lag = month - accident + 1;
        paid[accident][month] =
            Math.rint(
                (500 + 1000 * random.nextDouble())
                    * (1 + accident / 100.0)
                    * (lag * Math.exp(-lag / 4) + 3 / lag));
      }
    }
    return new Books(first, paid);
  }

  int months() {
    return paid.length;
  }

  /** What the accidents of a period had paid by the end of a month. */
  double cumulative(int start, int period, int month) {
    return IntStream.range(start, Math.min(months(), start + period))
        .mapToDouble(accident -> Arrays.stream(paid[accident], 0, month + 1).sum())
        .sum();
  }

  /** From the diagonals that end every {@code step} months up to the month {@code last}. */
  Truth truth(int period, int step, int last) {
    List<double[]> rows = new ArrayList<>();
    for (int start = 0; start <= last; start += period) {
      int own = start;
      rows.add(
          IntStream.rangeClosed(start, last)
              .filter(month -> (last - month) % step == 0)
              .mapToDouble(month -> cumulative(own, period, month))
              .toArray());
    }
    double paidToDate = 0;
    double reserve = 0;
    double value = 0;
    for (double[] row : rows) {
      double amount = row[row.length - 1];
      paidToDate += amount;
      for (int age = row.length; age < rows.get(0).length; age++) {
        int to = age;
        List<double[]> older = rows.stream().filter(other -> other.length > to).toList();
        double payment =
            amount
                * (older.stream().mapToDouble(other -> other[to]).sum()
                        / older.stream().mapToDouble(other -> other[to - 1]).sum()
                    - 1);
        amount += payment;
        reserve += payment;
        value += payment * Math.exp(-RATE * (age - row.length + 0.5) * step / 12);
      }
    }
    return new Truth(paidToDate, reserve, value);
  }
}
