package dev.riskload.output.store;

import dev.riskload.input.InputException;
import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.job.JobSource;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One run's results, and what it takes to repeat them.
 *
 * @param base empty for a current run, and otherwise ends in a slash
 * @param record its row of the {@code runs} table
 */
public record StoredRun(Volume volume, String base, Partition partition, StoredRow record) {
  public String id() {
    return record.runId();
  }

  public String productVersion() {
    return record.text(RunColumns.PRODUCT_VERSION).orElse("unknown");
  }

  /** Empty for a run of release 0.1.0. */
  public Optional<String> javaRuntime() {
    return record.text(RunColumns.JAVA_RUNTIME);
  }

  public boolean isSuperseded() {
    return !base.isEmpty();
  }

  /** Whether another run is replacing its tables, or died while doing so. */
  public boolean isBeingReplaced() throws IOException {
    return !isSuperseded() && Transaction.isUnderWay(volume, partition);
  }

  /** The tables that it has in the folder, by name. */
  public List<String> tables() throws IOException {
    List<String> tables = new ArrayList<>();
    for (String name : volume.list(base.replaceFirst("/$", ""))) {
      try {
        if (!FolderLayout.isHidden(name) && table(name).exists()) {
          tables.add(name);
        }
      } catch (AccessDeniedException e) {
        // A stranger's folder, such as lost+found, is no table.
        if (RunColumns.tables(record).contains(name)) {
          throw e;
        }
      }
    }
    return tables;
  }

  public StoredTable table(String name) throws IOException {
    return new StoredTable(volume, base + partition.folder(name));
  }

  /** The job as it was run, whatever has since become of its file. */
  public JobSource source() {
    String text = record.text(RunColumns.RESOLVED_JOB).orElseThrow(this::unrepeatable);
    return new JobSource(Location.of(jobFile()), Optional.of(text), List.of()).lookingBack();
  }

  /** The SHA-256 of each data file that it read, by location. */
  public Map<String, String> inputs() {
    Map<String, String> inputs = RunColumns.checksums(record);
    inputs.remove(jobFile());
    return inputs;
  }

  /** A sentence for each data file that is no longer as the run read it. */
  public List<String> changedInputs() {
    List<String> changes = new ArrayList<>();
    for (Map.Entry<String, String> input : inputs().entrySet()) {
      String file = input.getKey();
      try {
        if (!Location.of(file).sha256().equals(input.getValue())) {
          changes.add(file + " has changed.");
        }
      } catch (NoSuchFileException | FileNotFoundException e) {
        changes.add(file + " is missing.");
      } catch (IOException e) {
        changes.add(file + " cannot be read (" + Words.reason(e) + ").");
      }
    }
    return changes;
  }

  /** The same for the files that its job, read again, finds anew: in a folder of Parquet, say. */
  public List<String> addedInputs(Set<String> read) {
    Set<String> known = new HashSet<>(Set.of(Location.of(jobFile()).identity()));
    inputs().keySet().forEach(file -> known.add(Location.of(file).identity()));
    return read.stream()
        .filter(file -> !known.contains(Location.of(file).identity()))
        .map(file -> file + " is new.")
        .toList();
  }

  /** Release 0.1.0 had no column for it, but listed it first among the files read. */
  private String jobFile() {
    Optional<String> first = RunColumns.checksums(record).keySet().stream().findFirst();
    return record.text(RunColumns.JOB_FILE).or(() -> first).orElseThrow(this::unrepeatable);
  }

  private InputException unrepeatable() {
    return Place.of(base + partition.folder(FolderLayout.RUNS))
        .error("this does not record the job, so the run cannot be repeated. Run the job again.");
  }
}
