package dev.riskload.output.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;

/**
 * The exchange of one partition's files for a run's, which can be undone from whatever is on disk.
 * The caller holds the partition's lock.
 *
 * <p>The run's folder holds the staged files under {@code new}, the earlier ones under {@code old},
 * and the {@code plan}. Nothing that readers see changes before the plan is there. The {@code runs}
 * table moves last, and that is the commit: {@link #settle} undoes a transaction that still has it
 * staged, and finishes one that has not. Undoing only renames, so it works on a full disk.
 */
record Transaction(Volume volume, Volume.Lock lock, String key, String runId) {
  private static final String NO_FILE = "*";

  /**
   * One table's part in the plan.
   *
   * @param file the one file that replaces its namesake, so that the partition is never missing; or
   *     {@link #NO_FILE}, if whole folders are exchanged
   */
  private record Step(String folder, String file) {
    String table() {
      return folder.substring(0, folder.indexOf('/'));
    }

    boolean swapsFile() {
      return !file.equals(NO_FILE);
    }

    String target() {
      return swapsFile() ? folder + "/" + file : folder;
    }
  }

  /** The folder that is to become a table's partition. */
  String staged(String table) {
    return work() + "/new/" + table;
  }

  /** Exchanges these tables, and then {@code runs}. One with nothing staged is only superseded. */
  void apply(Partition partition, Collection<String> tables) throws IOException {
    List<Step> steps = new ArrayList<>();
    for (String table : tables) {
      if (!table.equals(FolderLayout.RUNS)) {
        steps.add(prepare(partition, table));
      }
    }
    steps.add(prepare(partition, FolderLayout.RUNS));
    if (volume.exists(partition.folder(FolderLayout.RUNS))) {
      // Not needed until after the commit, when it would be too late to fail.
      volume.makeFolder(FolderLayout.SUPERSEDED);
    }
    var text = new StringJoiner("\n");
    steps.forEach(step -> text.add(step.folder + "\t" + step.file));
    volume.write(plan() + ".part", text.toString().getBytes(StandardCharsets.UTF_8));
    volume.move(plan() + ".part", plan());
    for (Step step : steps) {
      lock.requireHeld();
      apply(step);
    }
  }

  private Step prepare(Partition partition, String table) throws IOException {
    String folder = partition.folder(table);
    List<String> earlier = volume.list(folder);
    if (table.equals(FolderLayout.SCENARIOS)
        || earlier.size() != 1
        || !earlier.equals(volume.list(staged(table)))) {
      return new Step(folder, NO_FILE);
    }
    var step = new Step(folder, earlier.get(0));
    volume.write(kept(step), volume.read(step.target()));
    return step;
  }

  private void apply(Step step) throws IOException {
    String staged = staged(step.table());
    if (step.swapsFile()) {
      volume.replace(staged + "/" + step.file, step.target());
      return;
    }
    if (volume.exists(step.target())) {
      volume.move(step.target(), kept(step));
    }
    if (step.table().equals(FolderLayout.RUNS) || volume.exists(staged)) {
      volume.write(vacated(step), new byte[0]);
      volume.move(staged, step.target());
    }
  }

  /** Whether readers may be seeing tables of two runs. */
  static boolean isUnderWay(Volume volume, Partition partition) throws IOException {
    String folder = FolderLayout.publishing(partition.key());
    for (String run : volume.list(folder)) {
      if (volume.exists(folder + "/" + run + "/plan")) {
        return true;
      }
    }
    return false;
  }

  boolean isCommitted() throws IOException {
    return volume.exists(plan())
        && !volume.exists(staged(FolderLayout.RUNS) + "/" + FolderLayout.PART);
  }

  /** Finishes or undoes the exchange, and clears up. It may be interrupted and called again. */
  void settle() throws IOException {
    lock.requireHeld();
    if (isCommitted()) {
      if (volume.exists(work() + "/old")) {
        volume.merge(work() + "/old", FolderLayout.supersededBy(runId));
      }
    } else if (volume.exists(plan())) {
      List<String> lines = new String(volume.read(plan()), StandardCharsets.UTF_8).lines().toList();
      for (int i = lines.size() - 1; i >= 0; i--) {
        String[] fields = lines.get(i).split("\t", -1);
        lock.requireHeld();
        undo(new Step(fields[0], fields[1]));
      }
    }
    // The plan goes first: with it, a half-deleted folder could pass for a commit.
    volume.delete(plan());
    volume.delete(work());
  }

  private void undo(Step step) throws IOException {
    if (step.swapsFile()) {
      if (volume.exists(kept(step)) && !isIntact(step)) {
        volume.replace(kept(step), step.target());
      }
      return;
    }
    if (volume.exists(vacated(step))) {
      if (volume.exists(step.target())) {
        // Deleting it in place would show readers some of its files.
        String withdrawn = work() + "/" + step.table() + ".withdrawn";
        volume.delete(withdrawn);
        volume.move(step.target(), withdrawn);
      }
      volume.delete(vacated(step));
    }
    if (volume.exists(kept(step))) {
      volume.merge(kept(step), step.target());
    }
  }

  private boolean isIntact(Step step) throws IOException {
    return volume.exists(step.target())
        && Arrays.equals(volume.read(step.target()), volume.read(kept(step)));
  }

  private String work() {
    return FolderLayout.publishing(key) + "/" + runId;
  }

  private String plan() {
    return work() + "/plan";
  }

  private String kept(Step step) {
    return work() + "/old/" + step.target();
  }

  /** A mark that the earlier folder has gone, so that whatever is in its place is this run's. */
  private String vacated(Step step) {
    return work() + "/" + step.table() + ".vacated";
  }
}
