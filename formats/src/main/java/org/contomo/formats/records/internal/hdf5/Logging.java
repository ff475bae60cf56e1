package org.contomo.formats.records.internal.hdf5;

import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.slf4j.LoggerFactory;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * jHDF logs through SLF4J, which warns a program that has no logger. Shipping the logger that does
 * nothing would instead displace that of a program that has one.
 */
final class Logging {
  private static final String VERBOSITY = "slf4j.internal.verbosity";

  private Logging() {}

  /** Starts SLF4J without its warning if there is no logger, and otherwise leaves it alone. */
  static void startQuietly() {
    if (System.getProperty(VERBOSITY) == null && hasNoLogger()) {
      System.setProperty(VERBOSITY, "ERROR");
      try {
        var unused = LoggerFactory.getILoggerFactory();
      } finally {
        System.clearProperty(VERBOSITY);
      }
    }
  }

  private static boolean hasNoLogger() {
    try {
      return ServiceLoader.load(SLF4JServiceProvider.class, LoggerFactory.class.getClassLoader())
          .stream()
          .findAny()
          .isEmpty();
    } catch (LinkageError | ServiceConfigurationError e) {
      // The program brings SLF4J 1.7 or a broken logger, of which SLF4J should speak itself.
      return false;
    }
  }
}
