package dev.riskload.contract.cover;

import dev.riskload.contract.Contract;
import dev.riskload.distribution.Tails;
import dev.riskload.model.Risk;
import dev.riskload.model.Subject;
import dev.riskload.model.Subject.Installment;
import dev.riskload.model.Variable;
import dev.riskload.pricing.PiecewiseLinear;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Pays a function of what has been paid on its subject so far, as that is paid: at each time, the
 * rise in {@code terms} of the cumulative amount.
 *
 * @param methodOne whether the weights come from the subject's rank, or from the cover's own
 * @param weight what each payment is multiplied by, which tells a cover from its twins
 */
record Cover(
    String name,
    String kind,
    Subject subject,
    PiecewiseLinear terms,
    boolean methodOne,
    Weight weight)
    implements Contract {
  enum Weight {
    DISCOUNT_FACTOR,
    ONE,
    TIME
  }

  @Override
  public double duration() {
    return subject.duration();
  }

  /** A cover applies to what is still to be paid, so what has been paid erodes its terms. */
  @Override
  public Cover after(ToDoubleFunction<String> paid) {
    double amount = subject.sumOf(paid);
    return amount == 0 || terms.isProportional()
        ? this
        : new Cover(name, kind, subject, terms.after(amount), methodOne, weight);
  }

  @Override
  public double paid(ToDoubleFunction<String> paid) {
    return terms.at(subject.sumOf(paid)) - terms.at(0);
  }

  @Override
  public Contract atYearEnd(YearEnd known) {
    return new CoverAtYearEnd(this, known);
  }

  @Override
  public Optional<Contract> undiscounted() {
    return Optional.of(new Cover(name, kind, subject, terms, methodOne, Weight.ONE));
  }

  @Override
  public Optional<Contract> timed() {
    boolean spread =
        subject.installments().stream().mapToDouble(Installment::time).distinct().count() > 1;
    return spread && mean().isEmpty()
        ? Optional.of(new Cover(name, kind, subject, terms, methodOne, Weight.TIME))
        : Optional.empty();
  }

  @Override
  public boolean isFalling() {
    return terms.direction() < 0;
  }

  @Override
  public OptionalDouble bestEstimate(ToDoubleFunction<Variable> means) {
    DoubleStream parts =
        subject.installments().stream()
            .mapToDouble(
                each -> each.share() * each.discountFactor() * means.applyAsDouble(each.amount()));
    double value = terms.isProportional() ? parts.sum() : Double.NaN;
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(terms.at(value));
  }

  @Override
  public List<String> underlyings() {
    return subject.units();
  }

  @Override
  public List<Variable> inputs() {
    return subject.installments().stream().map(Installment::amount).toList();
  }

  /** Exact where the terms are proportional, and the subject's mean is known. */
  @Override
  public Optional<Risk.Mean> mean() {
    boolean exact = terms.isProportional() && !Double.isNaN(subject.mean());
    return exact
        ? Optional.of(new Risk.Mean(terms.at(subject.mean()), terms.at(subject.bestEstimate())))
        : Optional.empty();
  }

  @Override
  public void evaluate(double[][] inputs, double[] out) {
    List<Installment> installments = subject.installments();
    double[] cumulative = new double[out.length];
    Arrays.fill(out, 0);
    for (int i = 0; i < inputs.length; i++) {
      Installment now = installments.get(i);
      // Summed by parts, so that a cover that is exhausted gives exactly the same value each time.
      double step = factor(now) - (i + 1 < inputs.length ? factor(installments.get(i + 1)) : 0);
      for (int path = 0; path < out.length; path++) {
        cumulative[path] += now.share() * inputs[i][path];
        out[path] += step == 0 ? 0 : step * terms.at(cumulative[path]);
      }
    }
  }

  /** With one amount paid in shares, each of the terms' bends recurs at each installment. */
  @Override
  public DoubleStream breaks() {
    double[] paid = subject.installments().stream().mapToDouble(Installment::share).toArray();
    Arrays.parallelPrefix(paid, Double::sum);
    return Arrays.stream(paid)
        .filter(share -> share > 0)
        .flatMap(share -> terms.breaks().map(level -> level / share));
  }

  @Override
  public Tails tails() {
    return terms.tails(subject.tails());
  }

  @Override
  public Optional<Variable> rankedBy() {
    return methodOne ? Optional.of(subject.presentValue()) : Optional.empty();
  }

  private double factor(Installment installment) {
    return switch (weight) {
      case DISCOUNT_FACTOR -> installment.discountFactor();
      case ONE -> 1;
      case TIME -> installment.time();
    };
  }
}
