package dev.riskload.deploy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;

/**
 * Stops for ever the first executor that starts a task after finishing one, and names its pid. The
 * job cannot end until that executor does, and then loses both a running task and finished work.
 */
public final class HoldOneTask implements SparkPlugin {
  /** The setting that names the link to make; its target is the pid. */
  static final String LINK = "spark.riskload.test.heldExecutor";

  /** A class path with this alone: that of the tests would bring their log settings too. */
  static Path copyClassesTo(Path folder) throws IOException {
    for (Class<?> type : HoldOneTask.class.getNestMembers()) {
      String name = type.getName().replace('.', '/') + ".class";
      Files.createDirectories(folder.resolve(name).getParent());
      Files.copy(Path.of("target/test-classes", name), folder.resolve(name));
    }
    return folder;
  }

  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new Holder();
  }

  private static final class Holder implements ExecutorPlugin {
    private volatile Path link;
    private volatile boolean finishedOne;

    @Override
    public void init(PluginContext context, Map<String, String> extra) {
      link = Path.of(context.conf().get(LINK));
    }

    @Override
    public void onTaskSucceeded() {
      finishedOne = true;
    }

    @Override
    public void onTaskStart() {
      if (finishedOne && isFirstToClaim()) {
        new Semaphore(0).acquireUninterruptibly();
      }
    }

    /** A link is made with its content in one step, and only once. */
    private boolean isFirstToClaim() {
      try {
        Files.createSymbolicLink(link, Path.of(Long.toString(ProcessHandle.current().pid())));
        return true;
      } catch (FileAlreadyExistsException claimed) {
        return false;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
