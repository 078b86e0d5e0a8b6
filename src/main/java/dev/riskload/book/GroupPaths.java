package dev.riskload.book;

import dev.riskload.model.Risk;
import dev.riskload.model.RiskPaths;
import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Steps a correlated group through one block of paths. */
final class GroupPaths {
  private final Kernel kernel;
  private final List<Member> members = new ArrayList<>();
  private final double[][] factor;
  private final double[][] independentShocks;
  private final double[] shocks = new double[Kernel.BLOCK];

  /** {@code levels} has a column for each step at which the level is wanted, and null elsewhere. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Member(RandomStream stream, RiskPaths paths, double[] @Nullable [] levels) {}

  /** Adds the members' values to {@code columns}, and will fill the levels already listed there. */
  GroupPaths(CorrelatedGroup group, long seed, Kernel kernel, Map<Variable, double[]> columns) {
    this.kernel = kernel;
    factor = group.factor();
    independentShocks = new double[factor.length][Kernel.BLOCK];
    for (Risk risk : group.members()) {
      double[] grid = group.gridOf(risk);
      RiskPaths paths = risk.paths(grid, kernel);
      columns.put(new Variable.Value(risk.name()), paths.presentValues());
      double[] @Nullable [] levels = new double[grid.length][];
      for (int step = 0; step < grid.length; step++) {
        levels[step] = columns.get(new Variable.Level(risk.name(), grid[step]));
      }
      members.add(new Member(new RandomStream(seed, risk.name()), paths, levels));
    }
  }

  void simulate(int replicate, long block) {
    for (Member member : members) {
      member.stream.seek(replicate, block);
      member.paths.restart();
    }
    for (int step = 0; step < members.get(0).levels.length; step++) {
      for (int i = 0; i < members.size() && step < members.get(i).levels.length; i++) {
        Member member = members.get(i);
        kernel.normals(member.stream, independentShocks[i]);
        kernel.mix(factor[i], independentShocks, shocks);
        member.paths.advance(step, shocks);
        double[] level = member.levels[step];
        if (level != null) {
          member.paths.level(step, level);
        }
      }
    }
  }
}
