package dev.riskload.engine;

import dev.riskload.book.View;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import java.util.List;

/** The distributions that a simulation found. */
public final class Simulated {
  private final List<View> views;
  private final Tally tally;

  Simulated(List<View> views, Tally tally) {
    this.views = views;
    this.tally = tally;
  }

  /** Built on each call and not kept, since a large book's would not all fit in memory. */
  public Replicated<Outcomes> outcomes(View view) {
    return tally.outcomes(views.indexOf(view));
  }

  /** The kernels that the tasks ran on. */
  public String kernels() {
    return tally.kernels();
  }
}
