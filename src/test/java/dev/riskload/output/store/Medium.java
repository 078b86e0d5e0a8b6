package dev.riskload.output.store;

import dev.riskload.input.Location;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;

/** The kinds of storage that an output folder can be on, each subject to the injected faults. */
enum Medium {
  LOCAL(""),
  HDFS("hdfslike://"),
  OBJECT_STORE("objectlike://");

  private final String scheme;

  Medium(String scheme) {
    this.scheme = scheme;
  }

  Location location(Path folder) {
    FaultyFileSystem.register();
    return Location.of(scheme + folder);
  }

  Volume volume(Path folder) throws IOException {
    Volume real = Volume.at(location(folder));
    if (this != LOCAL) {
      return real;
    }
    return (Volume)
        Proxy.newProxyInstance(
            Volume.class.getClassLoader(),
            new Class<?>[] {Volume.class},
            (proxy, method, arguments) -> {
              String name = method.getName();
              if (name.equals("write")) {
                // Writing is not atomic.
                FaultyFileSystem.FAULTS.perform(
                    true, () -> call(real, method, arguments[0], new byte[1]));
              }
              // The operating system frees the lock of a holder that never hears of it.
              return name.equals("tryLock")
                  ? call(real, method, arguments)
                  : FaultyFileSystem.FAULTS.perform(
                      name.equals("write") || name.equals("makeFolder"),
                      () -> call(real, method, arguments));
            });
  }

  private static Object call(Volume volume, Method method, Object... arguments) throws IOException {
    try {
      return method.invoke(volume, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw new AssertionError(e);
    } catch (IllegalAccessException e) {
      throw new LinkageError(method.getName(), e);
    }
  }
}
