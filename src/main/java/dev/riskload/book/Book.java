package dev.riskload.book;

import dev.riskload.contract.Contract;
import dev.riskload.model.Correlation;
import dev.riskload.model.Risk;
import java.io.Serializable;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Everything that is simulated together.
 *
 * @param positions the members of the total; if there are none, there is no total
 */
public record Book(
    List<Risk> risks, Correlation correlation, List<Contract> contracts, List<Position> positions)
    implements Serializable {

  /** The unit name of the total. */
  public static final String TOTAL = "total";

  public Optional<Risk> risk(String name) {
    return risks.stream().filter(risk -> risk.name().equals(name)).findFirst();
  }

  public Optional<Position> position(String unit) {
    return positions.stream().filter(position -> position.unit().equals(unit)).findFirst();
  }

  /** The order for sums, so that the order in the job file does not reach their last bits. */
  public List<Position> positionsByName() {
    return positions.stream().sorted(Comparator.comparing(Position::unit)).toList();
  }

  /** The mean time of payment of a risk or a contract. */
  public OptionalDouble duration(String unit) {
    return risk(unit)
        .map(Risk::duration)
        .orElseGet(
            () ->
                contracts.stream()
                    .filter(c -> c.name().equals(unit))
                    .mapToDouble(Contract::expiry)
                    .findFirst());
  }

  /** Every view that a valuation needs. */
  public List<View> views() {
    Set<View> views = new LinkedHashSet<>();
    risks.forEach(risk -> views.add(View.of(risk.name())));
    contracts.forEach(contract -> views.add(View.of(contract.name())));
    contracts.forEach(contract -> views.add(underlyingView(contract)));
    if (!positions.isEmpty()) {
      views.add(totalView());
    }
    return List.copyOf(views);
  }

  /** The total, carrying its members' present values in the order of the positions. */
  public View totalView() {
    return new View(new Variable.Value(TOTAL), values(positions.stream().map(Position::unit)));
  }

  /** A contract's underlying at expiry, carrying all the contracts that expire on it then. */
  public View underlyingView(Contract contract) {
    Variable.Level level = levelAtExpiry(contract);
    return new View(
        level,
        values(
            contracts.stream()
                .filter(other -> levelAtExpiry(other).equals(level))
                .map(Contract::name)));
  }

  /** The steps that one path takes, over all risks: a measure of its cost. */
  public long stepsPerPath() {
    return CorrelatedGroup.of(this).stream().mapToLong(CorrelatedGroup::steps).sum();
  }

  static Variable.Level levelAtExpiry(Contract contract) {
    return new Variable.Level(contract.underlying().name(), contract.expiry());
  }

  private static List<Variable> values(Stream<String> units) {
    return units.<Variable>map(Variable.Value::new).toList();
  }
}
